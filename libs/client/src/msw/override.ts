import type {
  PlatformContract,
  Route,
  RouteBody,
  RouteOutput,
  RouteRequest,
  RouteStatus,
} from '@ligand/contracts';

/** The refusals that any route may give, listed or not. */
type CommonStatus =
  400 | 401 | 402 | 403 | 404 | 408 | 409 | 410 | 413 | 422 | 429 | 500 | 501 | 502 | 503 | 504;

type Events<Event> = readonly Event[] | Generator<Event> | AsyncIterable<Event>;

type Carried<R extends Route, Body> = R['metadata']['transport'] extends 'sse' | 'ws'
  ? Events<Body>
  : Body;

/** What a route's success carries: its body, a Blob for a file, or the events of a stream. */
export type MockBody<R extends Route> = Carried<R, RouteOutput<R>>;

type ReplyWith<Status, Body> = { status: Status; headers?: Record<string, string> } & ([
  Body,
] extends [undefined]
  ? { body?: undefined }
  : { body: Body });

/** A status, with the body that the contract gives for it. */
export type MockReply<R extends Route> = {
  [Status in RouteStatus<R> | CommonStatus]: ReplyWith<
    Status,
    Status extends 101 | 200 ? Carried<R, RouteBody<R, Status>> : RouteBody<R, Status>
  >;
}[RouteStatus<R> | CommonStatus];

/** A request that has passed its route's checks. */
export interface MockRequest<R extends Route> extends RouteRequest<R> {
  headers: Headers;
}

type MockAnswer<R extends Route> = MockBody<R> | MockReply<R>;

/** How a route answers: with a body, with a status and its body, or as a function decides. */
export type Override<R extends Route> =
  MockAnswer<R> | ((request: MockRequest<R>) => MockAnswer<R> | Promise<MockAnswer<R>>);

/** Overrides by resource and operation, as the client names them. */
export type Overrides = {
  readonly [Group in keyof PlatformContract]?: {
    readonly [
      Name in keyof PlatformContract[Group]
    ]?: PlatformContract[Group][Name] extends infer R extends Route ? Override<R> : never;
  };
};
