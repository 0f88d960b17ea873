import type { HttpBindings } from '@hono/node-server';
import type { Contract, Route, RouteBody, RouteRequest, RouteStatus } from '@ligand/contracts';
import { routesInMatchOrder, type AnyRequest } from '@ligand/contracts/routing';
import type { Hono } from 'hono';
import { notImplemented } from './http-error.js';
import { readRequest, type HttpContext } from './read-request.js';

/** A Hono app that runs on Node. */
export type HttpApp = Hono<{ Bindings: HttpBindings }>;

/** One of the answers that a route declares. A `Response` is for streams, files and relayed bytes. */
export type Reply<R extends Route> =
  | { [Status in RouteStatus<R>]: { status: Status; body: RouteBody<R, Status> } }[RouteStatus<R>]
  | Response;

/** Serves one route. It gets only requests that are valid and admitted, and throws to refuse. */
export type Handler<R extends Route, Caller> = (
  request: RouteRequest<R> & { caller: Caller; http: HttpContext },
) => Reply<R> | Promise<Reply<R>>;

/** Handlers for a resource's routes. One that is left out answers 501. */
export type Handlers<Routes extends Contract[string], Caller> = {
  readonly [Name in keyof Routes]?: Handler<Routes[Name], Caller>;
};

/** How a server serves a contract. */
export interface Binding<C extends Contract, Caller> {
  handlers: { readonly [Group in keyof C]?: Handlers<C[Group], Caller> };
  /** Why a route has no handler, for its 501 answer. */
  unserved?: { readonly [Group in keyof C]?: { readonly [Name in keyof C[Group]]?: string } };
  /** Says who is calling, or throws. It may refuse a stranger without reading the request. */
  admit: (
    route: Route,
    http: HttpContext,
    read: () => Promise<AnyRequest>,
  ) => Caller | Promise<Caller>;
}

type AnyHandler = (request: object) => Promise<{ status: number; body: unknown } | Response>;

/** Mounts every route of a contract on a Hono app, behind its access check and validation. */
export function bindContract<C extends Contract, Caller>(
  app: HttpApp,
  contract: C,
  { handlers, unserved, admit }: Binding<C, Caller>,
): void {
  // Hono takes the first match.
  for (const { group, name, route } of routesInMatchOrder(contract)) {
    const handler = (handlers[group]?.[name] ??
      refuseWith(unserved?.[group]?.[name])) as AnyHandler;
    app.on(route.method, honoPath(route), async (http: HttpContext) => {
      let request: Promise<AnyRequest> | undefined;
      const read = (): Promise<AnyRequest> => (request ??= readRequest(route, http));
      const caller = await admit(route, http, read);
      const reply = await handler({ ...(await read()), caller, http });
      return reply instanceof Response ? reply : jsonResponse(reply.status, reply.body);
    });
  }
}

/** A JSON answer, or an empty one for an undefined body. */
export function jsonResponse(status: number, body: unknown): Response {
  if (body === undefined) return new Response(null, { status });
  return new Response(JSON.stringify(body), {
    status,
    headers: { 'content-type': 'application/json; charset=utf-8' },
  });
}

function honoPath({ path, metadata }: Route): string {
  return metadata.wildcard ? `${path}{.+}` : path;
}

function refuseWith(reason = 'This server does not serve that route.'): () => never {
  return () => {
    throw notImplemented(reason, 'Call it on a Molecule server.');
  };
}
