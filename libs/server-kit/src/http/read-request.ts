import type { HttpBindings } from '@hono/node-server';
import type { Route } from '@ligand/contracts';
import { checkRequest, decodeQuery, respellBody, type AnyRequest } from '@ligand/contracts/routing';
import type { Context } from 'hono';
import { parseExactJson, parseJsonBody, readBytes } from './read-body.js';
import { parseForm } from './read-form.js';
import { storableJson } from './storable-text.js';

const USUAL_MAX_BODY_BYTES = 1024 * 1024;

/** Hono's context for a request, with Node's own request and response in `env`. */
export type HttpContext = Context<{ Bindings: HttpBindings }>;

/** Reads a request's path, query and body, and checks them against its route. */
export async function readRequest(route: Route, http: HttpContext): Promise<AnyRequest> {
  const query = route.query && decodeQuery(route.query, new URL(http.req.url).searchParams);
  const named = storableJson({ params: http.req.param(), query }) as AnyRequest;
  return checkRequest(route, { ...named, body: await readBody(route, http) });
}

async function readBody(route: Route, http: HttpContext): Promise<unknown> {
  if (typeof route.body !== 'object') return undefined;
  const bytes = await readBytes(
    http.env.incoming,
    route.metadata.maxBodyBytes ?? USUAL_MAX_BODY_BYTES,
  );
  if (route.metadata.rawBody) return bytes;
  if (route.contentType) return parseForm(route, bytes, http.req.header('content-type'));
  const parse = route.metadata.exactText ? parseExactJson : parseJsonBody;
  return respellBody(route, parse(bytes));
}
