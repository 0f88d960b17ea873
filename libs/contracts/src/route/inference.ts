import type * as z from 'zod';
import type { ErrorBody } from '../wire/error-body.js';
import type { Download, DownloadOptions, Socket, StreamOptions } from './carriers.js';
import type { Contract, Paging, Route } from './define-route.js';

/** One part of a request, which may be left out when nothing in it is required. */
type Part<Name extends string, Schema> = Schema extends z.ZodType
  ? Record<string, never> extends z.input<Schema>
    ? { [Key in Name]?: z.input<Schema> }
    : { [Key in Name]: z.input<Schema> }
  : unknown;

type SchemaAt<R, Key extends string> = R extends Record<Key, infer Schema> ? Schema : undefined;

type Parsed<Schema> = Schema extends z.ZodType ? z.output<Schema> : undefined;

type Trait<R extends Route, Name extends keyof R['metadata']> = NonNullable<R['metadata'][Name]>;

type IfRaw<R extends Route, Then, Else> = [Trait<R, 'rawBody'>] extends [true] ? Then : Else;

type BodyPart<R extends Route> = Part<'body', SchemaAt<R, 'body'>>;

/** What a caller gives to a route. */
export type RouteInput<R extends Route> = Part<'params', SchemaAt<R, 'pathParams'>> &
  Part<'query', SchemaAt<R, 'query'>> &
  IfRaw<R, BodyPart<R> | { body: string | Uint8Array }, BodyPart<R>>;

/** A request as a server sees it, once it is checked. */
export interface RouteRequest<R extends Route> {
  params: Parsed<SchemaAt<R, 'pathParams'>>;
  query: Parsed<SchemaAt<R, 'query'>>;
  body: IfRaw<R, Uint8Array, Parsed<SchemaAt<R, 'body'>>>;
}

/** The body of a route's answer with one status. */
export type RouteBody<R extends Route, Status extends number> = Status extends keyof R['responses']
  ? Parsed<R['responses'][Status]>
  : ErrorBody;

/** The statuses that a route declares. */
export type RouteStatus<R extends Route> = keyof R['responses'] & number;

/** The body of a route's success, or one event of its stream. */
export type RouteOutput<R extends Route> = RouteBody<
  R,
  RouteStatus<R> & (101 | 200 | 201 | 202 | 204 | 207)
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
  /** Changes the JSON body of a success before it is checked, for a server that strays. */
  mend?: (body: unknown) => unknown;
}

type Call<R extends Route, Options, Result> =
  Record<string, never> extends RouteInput<R>
    ? (input?: RouteInput<R> & Options) => Result
    : (input: RouteInput<R> & Options) => Result;

/** One row of a paged list. */
export type RouteRow<R extends Route> =
  Trait<R, 'paging'> extends { items: infer Field extends keyof RouteOutput<R> }
    ? RowOf<RouteOutput<R>[Field]>
    : RowOf<RouteOutput<R>>;

type RowOf<List> = List extends readonly (infer Row)[] ? Row : never;

type Pages<R extends Route> = [Trait<R, 'paging'>] extends [never]
  ? unknown
  : Paging extends Trait<R, 'paging'>
    ? unknown
    : {
        /** Every row, fetched a page at a time. `limit` is the size of a page. */
        readonly all: Call<R, CallOptions, AsyncIterable<RouteRow<R>>>;
      };

interface Operations<R extends Route> {
  json: Call<R, CallOptions, Promise<RouteOutput<R>>> & Pages<R>;
  text: Call<R, CallOptions, Promise<RouteOutput<R>>>;
  binary: Call<R, CallOptions & DownloadOptions, Promise<Download>>;
  sse: Call<R, CallOptions & StreamOptions, AsyncIterable<RouteOutput<R>>>;
  ws: Call<R, CallOptions & StreamOptions, Socket<RouteOutput<R>>>;
}

/** A route as a function: it gives what a success carries, and fails on anything else. */
export type Operation<R extends Route> = Operations<R>[R['metadata']['transport']];

/** A contract as functions. */
export type Api<C extends Contract> = {
  readonly [Group in keyof C]: { readonly [Name in keyof C[Group]]: Operation<C[Group][Name]> };
};
