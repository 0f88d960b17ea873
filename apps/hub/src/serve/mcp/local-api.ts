import {
  listRoutes,
  platformContract,
  type CallOptions,
  type PlatformApi,
  type Route,
} from '@ligand/contracts';
import { checkRequest, type AnyRequest } from '@ligand/contracts/routing';
import { HttpError, toHttpError, type HttpContext } from '@ligand/server-kit';
import { isRecord } from '@ligand/std/json';
import { authorize } from '../../team/access/authorize.js';
import type { Caller } from '../../team/access/caller.js';
import type { HubHandlers } from '../../team/access/handlers-of.js';
import type { BridgeDeps } from './deps.js';

type Reply = { status: number; body: unknown } | Response;
type AnyHandlers = Partial<Record<string, Record<string, (request: object) => Promise<Reply>>>>;

/** Who makes the calls, and the request on whose behalf they are made. */
export interface LocalCaller {
  readonly caller: Caller;
  readonly http: HttpContext;
}

/** The hub's JSON routes as functions: the same validation, access rules and handlers as HTTP. */
export function localApi(hub: BridgeDeps, handlers: HubHandlers, from: LocalCaller): PlatformApi {
  const api: Record<string, Record<string, unknown>> = {};
  for (const { group, name, route } of listRoutes(platformContract)) {
    const handler = (handlers as AnyHandlers)[group]?.[name];
    if (!handler || route.metadata.transport !== 'json') continue;
    (api[group] ??= {})[name] = async (input: AnyRequest & CallOptions = {}) => {
      input.signal?.throwIfAborted();
      try {
        const request = await admit(hub, route, from.caller, input);
        return await bodyOf(await handler({ ...request, ...from }));
      } catch (thrown) {
        const error = toPublicError(hub, thrown);
        // The tools read a refusal as the HTTP client gives it.
        throw Object.assign(error, { body: { error: error.message, ...error.fields } });
      }
    };
  }
  return api as PlatformApi;
}

/** What a caller may know of a failure. A fault's details go to the log. */
export function toPublicError({ logger }: BridgeDeps, thrown: unknown): HttpError {
  const error = toHttpError(thrown);
  if (error.status === 500 && error !== thrown) logger.error('A bridge tool failed', thrown);
  return error;
}

async function admit(
  { db }: BridgeDeps,
  route: Route,
  caller: Caller,
  input: AnyRequest,
): Promise<AnyRequest> {
  const request = checkRequest(route, input);
  const read = (): Promise<AnyRequest> => Promise.resolve(request);
  await authorize(db, { route, caller, claimedId: undefined, hasOrigin: false, read });
  return request;
}

/** A `Response` is a push agent's own answer, which need be neither a success nor JSON. */
async function bodyOf(reply: Reply): Promise<unknown> {
  const body = reply instanceof Response ? jsonOrText(await reply.text()) : reply.body;
  if (reply.status < 300) return body;
  throw new HttpError(reply.status, {
    code: 'call_refused',
    message: `The call was answered with status ${reply.status}.`,
    hint: 'Check that the peer is working.',
    fields: isRecord(body) ? body : undefined,
  });
}

function jsonOrText(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}
