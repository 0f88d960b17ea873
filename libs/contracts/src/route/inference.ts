import type { z } from 'zod';
import type { ErrorBody } from '../wire/error-body.js';
import type { Contract, Route } from './define-route.js';

/** One part of a request, which may be left out when nothing in it is required. */
type Part<Name extends string, Schema> = Schema extends z.ZodType
  ? Record<string, never> extends z.input<Schema>
    ? { [Key in Name]?: z.input<Schema> }
    : { [Key in Name]: z.input<Schema> }
  : unknown;

type SchemaAt<R, Key extends string> = R extends Record<Key, infer Schema> ? Schema : undefined;

type Parsed<Schema> = Schema extends z.ZodType ? z.output<Schema> : undefined;

/** What a caller gives to a route. */
export type RouteInput<R extends Route> = Part<'params', SchemaAt<R, 'pathParams'>> &
  Part<'query', SchemaAt<R, 'query'>> &
  Part<'body', SchemaAt<R, 'body'>>;

/** A request as a server sees it, once it is checked. */
export interface RouteRequest<R extends Route> {
  params: Parsed<SchemaAt<R, 'pathParams'>>;
  query: Parsed<SchemaAt<R, 'query'>>;
  body: Parsed<SchemaAt<R, 'body'>>;
}

/** The body of a route's answer with one status. */
export type RouteBody<R extends Route, Status extends number> = Status extends keyof R['responses']
  ? Parsed<R['responses'][Status]>
  : ErrorBody;

/** The statuses that a route declares. */
export type RouteStatus<R extends Route> = keyof R['responses'] & number;

/** What a successful call of a route gives. */
export type RouteOutput<R extends Route> = RouteBody<
  R,
  RouteStatus<R> & (200 | 201 | 202 | 204 | 207)
>;

/** What any call may set besides its request. */
export interface CallOptions {
  /** Ends the call, and any wait between its tries. */
  signal?: AbortSignal;
  /** How long each try may take. */
  timeoutMs?: number;
  /** How many more tries a call that is safe to repeat may get. */
  retries?: number;
  /** Headers for this call alone. */
  headers?: Record<string, string>;
}

/** A route as a function: it resolves to the body of a success, and rejects on anything else. */
export type Operation<R extends Route> =
  Record<string, never> extends RouteInput<R>
    ? (input?: RouteInput<R> & CallOptions) => Promise<RouteOutput<R>>
    : (input: RouteInput<R> & CallOptions) => Promise<RouteOutput<R>>;

/** A contract as functions. */
export type Api<C extends Contract> = {
  readonly [Group in keyof C]: { readonly [Name in keyof C[Group]]: Operation<C[Group][Name]> };
};
