import { ContractNoBody as marker } from '#no-body';
import type { AppRoute, AppRouter, ContractNoBody } from '@ts-rest/core';
import * as z from 'zod';

/**
 * Who may call a route.
 *
 * - `none`: anyone.
 * - `admin`: the admin token.
 * - `workspace`: a token of the workspace in the path, or an admin.
 * - `bearer`: only a token of the workspace that the request is about.
 * - `peer`: a workspace that may communicate with the one in the path, or an admin.
 * - `canvas`: any token, or a page on an allowed origin.
 * - `member`: any token.
 * - `enrol`: as `bearer`, except for a workspace's very first registration.
 */
export type AuthKind =
  'none' | 'admin' | 'workspace' | 'bearer' | 'peer' | 'canvas' | 'member' | 'enrol';

/**
 * What a route's success carries, and so what its success schema describes.
 *
 * - `json`: the document.
 * - `text`: the text.
 * - `binary`: the file. Its schema is `binaryBody`.
 * - `sse`: the data of one server-sent event.
 * - `ws`: one WebSocket frame, under status 101.
 */
export type Transport = 'json' | 'text' | 'binary' | 'sse' | 'ws';

/**
 * How to read a whole list. Either kind of route has `limit` in its query, and rows with an `id`.
 *
 * - `offset`: the query's `offset` counts the rows to skip.
 * - `cursor`: rows come newest first, and the query field `before` takes a row's `created_at`.
 */
export type Paging = {
  /** The field of the answer that holds the rows, unless the answer is the list itself. */
  readonly items?: string;
  /** The largest `limit` that a server honours. */
  readonly maxLimit: number;
} & (
  | { readonly kind: 'offset' }
  | {
      readonly kind: 'cursor';
      readonly before: string;
      /** The query field that takes a row's id, and gives the rows after it. */
      readonly after: string;
      /** The query fields that turn the order to oldest first. */
      readonly oldestFirst: readonly string[];
    }
);

/** What clients, servers and generators know about a route besides its schemas. */
export interface RouteMetadata {
  /** What a Molecule server asks for. */
  readonly auth: AuthKind;
  /** What the hub asks for. Defaults to `auth`. */
  readonly hubAuth: AuthKind;
  /** The body field that names the workspace, when the path does not. */
  readonly subjectField?: string;
  /** Whether sending the request twice does no more than sending it once. Defaults to true for GET. */
  readonly safeToRepeat: boolean;
  /** The body field that, when it is set, makes the request safe to repeat. */
  readonly repeatKey?: string;
  /** Whether it changes nothing. Defaults to true for a GET that is safe to repeat. */
  readonly readOnly: boolean;
  /** Whether it removes or overwrites data. Defaults to true for DELETE. */
  readonly destructive: boolean;
  /** Whether only the hub has this route. */
  readonly hubOnly: boolean;
  /** The month from which Molecule has this route, as `2026-05`, if its server of April lacks it. */
  readonly since?: string;
  /**
   * Other spellings that the hub reads in a body: of a field, as `{ workspace_id: 'id' }`, or of a
   * field's values, as `{ decision: { approve: 'approved' } }`.
   */
  readonly aliases?: Readonly<Record<string, string | Readonly<Record<string, string>>>>;
  /** What a success carries. Defaults to `json`. */
  readonly transport: Transport;
  /** The media type of a success that is not JSON, where it is always the same. */
  readonly responseType?: string;
  /** The path's last parameter, when it may hold slashes. */
  readonly wildcard?: string;
  readonly paging?: Paging;
  /**
   * Whether the body is a vendor's, and signed. Its schema then only documents it: a handler gets
   * the exact bytes, and the client sends a string or bytes unchanged.
   */
  readonly rawBody?: boolean;
  /** Whether the body holds files, whose text the hub keeps exactly, NUL characters included. */
  readonly exactText?: boolean;
  /**
   * Whether a Molecule server drops a body that holds a NUL or half a surrogate pair, and may still
   * answer 2xx. The client sends U+FFFD in their place, which is what the hub stores.
   */
  readonly dropsBadText?: boolean;
  /**
   * The parts of a request whose bad value a Molecule server passes over, still answering 2xx, as
   * `query.limit` or `body.tier`. The client and the hub refuse them all the same.
   */
  readonly ignoredWhenInvalid?: readonly string[];
  /** As `ignoredWhenInvalid`, for the fields in which Molecule does refuse a wrong JSON type. */
  readonly onlyTypeChecked?: readonly string[];
  /** Which answers of an agent or another service are passed on with their own status and body. */
  readonly relays?: 'successes' | 'all';
  /** How long a client waits by default, where the usual time-out is too short. */
  readonly timeoutMs?: number;
  /** The query field that asks the server to hold the request, in seconds. */
  readonly waitField?: string;
  /** The largest request body, where the usual limit does not apply. */
  readonly maxBodyBytes?: number;
}

/** Marks a request or a response that has no body. */
export const noBody: typeof ContractNoBody = marker;

/** The success schema of a `binary` route. */
export const binaryBody: z.ZodType<Blob, Blob> = z.file() as z.ZodType as z.ZodType<Blob, Blob>;

/** A ts-rest route whose schemas are all zod. */
export interface RouteShape {
  readonly method: AppRoute['method'];
  readonly path: `/${string}`;
  readonly summary: string;
  readonly description?: string;
  readonly pathParams?: z.ZodObject;
  readonly query?: z.ZodObject;
  /** How the body is sent, when it is not JSON. */
  readonly contentType?: 'multipart/form-data';
  readonly body?: z.ZodType | typeof noBody;
  /** Any route may also answer a status of 400 or above that is not listed, with an `ErrorBody`. */
  readonly responses: Readonly<Record<number, z.ZodType | typeof noBody>>;
}

/** A route of a contract. */
export type Route<Shape = RouteShape, Traits = unknown> = Shape & {
  readonly metadata: RouteMetadata & Traits;
};

/** Routes by resource, then by operation. */
export type Contract = Readonly<Record<string, Readonly<Record<string, Route>>>>;

/** The metadata that changes a route's types. */
export interface Traits<Kind, Pages, Raw> {
  readonly transport: Kind;
  readonly paging?: Pages;
  readonly rawBody?: Raw;
}

type DeclaredMetadata<Typed> = Pick<RouteMetadata, 'auth'> &
  Partial<Omit<RouteMetadata, keyof Typed>> &
  Partial<Typed>;

/** Declares a route. One whose path and parameters disagree fails here, before anyone calls it. */
export function defineRoute<
  const Shape extends RouteShape,
  Kind extends Transport = 'json',
  const Pages extends Paging | undefined = undefined,
  Raw extends boolean = false,
>(
  shape: Shape & AppRoute,
  metadata: DeclaredMetadata<Traits<Kind, Pages, Raw>>,
): Route<Shape, Traits<NoInfer<Kind>, NoInfer<Pages>, NoInfer<Raw>>> {
  const inPath = pathParamNames(shape.path).join();
  const inSchema = Object.keys((shape as RouteShape).pathParams?.shape ?? {}).join();
  if (inPath !== inSchema) {
    throw new Error(`${shape.path} has the parameters [${inPath}], but declares [${inSchema}].`);
  }
  if (metadata.wildcard && !shape.path.endsWith(`/:${metadata.wildcard}`)) {
    throw new Error(`${shape.path} does not end in its wildcard, :${metadata.wildcard}.`);
  }
  return {
    ...(shape as Shape),
    metadata: {
      hubAuth: metadata.auth,
      safeToRepeat: shape.method === 'GET',
      readOnly: shape.method === 'GET' && metadata.safeToRepeat !== false,
      destructive: shape.method === 'DELETE',
      hubOnly: false,
      transport: 'json' as Kind,
      ...metadata,
    },
  };
}

/**
 * Declares the routes of one resource, as a ts-rest router. They are built on first use: most
 * programs call a few resources, and building the schemas of all would slow their start.
 */
export function defineGroup<Routes extends AppRouter>(build: () => Routes): () => Routes {
  let routes: Routes | undefined;
  return () => (routes ??= build());
}

/** The names of a path's `:parameters`, in order. */
export function pathParamNames(path: string): string[] {
  return path.split('/').flatMap((segment) => (segment.startsWith(':') ? [segment.slice(1)] : []));
}
