import { LigandError, type Route } from '@ligand/contracts';
import {
  checkRequest,
  decodeQuery,
  readFormFields,
  respellBody,
  type AnyRequest,
} from '@ligand/contracts/routing';
import { decodeText } from '@ligand/std/text';

/** Reads a request as a server does, and checks it against its route. */
export async function readRequest(
  route: Route,
  params: Record<string, string>,
  request: Request,
): Promise<AnyRequest> {
  const query = route.query && decodeQuery(route.query, new URL(request.url).searchParams);
  return checkRequest(route, { params, query, body: await readBody(route, request) });
}

async function readBody(route: Route, request: Request): Promise<unknown> {
  if (typeof route.body !== 'object') return undefined;
  if (route.contentType) return readForm(route, request);
  const bytes = new Uint8Array(await request.arrayBuffer());
  if (route.metadata.rawBody) return bytes;
  const text = decodeText(bytes, 'The request body');
  try {
    return text.trim() === '' ? undefined : respellBody(route, JSON.parse(text));
  } catch {
    throw unreadable('valid JSON', 'Check its quotes, commas and brackets.');
  }
}

async function readForm(route: Route, request: Request): Promise<unknown> {
  const form = await request.formData().catch(() => {
    throw unreadable('a multipart form', 'Send it as multipart/form-data.');
  });
  return readFormFields(route, form);
}

function unreadable(expected: string, hint: string): LigandError {
  const message = `The request body is not ${expected}.`;
  return new LigandError({ code: 'invalid_request', message, hint });
}
