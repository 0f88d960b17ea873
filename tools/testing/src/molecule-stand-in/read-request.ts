import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';
import { platformContract, type Route } from '@ligand/contracts';
import { matchRoute } from '@ligand/contracts/routing';

/** A request as it arrived. */
export interface SeenRequest {
  /** Such as `activity.list`. Empty for a path that the contract does not have. */
  operation: string;
  route: Route | undefined;
  params: Record<string, string>;
  query: Record<string, string>;
  headers: IncomingHttpHeaders;
  /** Parsed JSON, or a form's values by name. */
  body: Record<string, unknown>;
}

export async function readRequest(request: IncomingMessage): Promise<SeenRequest> {
  const { pathname, searchParams } = new URL(request.url ?? '', 'http://stand-in');
  const found = matchRoute(platformContract, request.method ?? '', pathname);
  return {
    operation: found ? `${found.group}.${found.name}` : '',
    route: found?.route,
    params: found?.params ?? {},
    query: Object.fromEntries(searchParams),
    headers: request.headers,
    body: await readBody(request),
  };
}

async function readBody(request: IncomingMessage): Promise<SeenRequest['body']> {
  const bytes = Buffer.concat((await request.toArray()) as Buffer[]);
  const type = request.headers['content-type'] ?? '';
  if (!type.startsWith('multipart/'))
    return JSON.parse(bytes.toString() || '{}') as SeenRequest['body'];
  const form = await new Response(bytes, { headers: { 'content-type': type } }).formData();
  return Object.fromEntries([...form.keys()].map((name) => [name, form.getAll(name)]));
}
