import { ContractNoBody, type AppRoute } from '@ts-rest/core';
import type { z } from 'zod';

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
  /** Whether it removes or overwrites data. Defaults to true for DELETE. */
  readonly destructive: boolean;
  /** Whether only the hub has this route. */
  readonly hubOnly: boolean;
  /** Other spellings of body fields that the hub reads, each with the field it stands for. */
  readonly aliases?: Readonly<Record<string, string>>;
  /** How long a client waits by default, where the usual time-out is too short. */
  readonly timeoutMs?: number;
  /** The query field that asks the server to hold the request, in seconds. */
  readonly waitField?: string;
  /** The largest request body, where the usual limit does not apply. */
  readonly maxBodyBytes?: number;
}

/** Marks a request or a response that has no body. */
export const noBody: typeof ContractNoBody = ContractNoBody;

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
export type Route<Shape = RouteShape> = Shape & { readonly metadata: RouteMetadata };

/** Routes by resource, then by operation. */
export type Contract = Readonly<Record<string, Readonly<Record<string, Route>>>>;

type DeclaredMetadata = Pick<RouteMetadata, 'auth'> & Partial<RouteMetadata>;

/** Declares a route. One whose path and parameters disagree fails here, before anyone calls it. */
export function defineRoute<const Shape extends RouteShape>(
  shape: Shape & AppRoute,
  metadata: DeclaredMetadata,
): Route<Shape> {
  const inPath = pathParamNames(shape.path).join();
  const inSchema = Object.keys((shape as RouteShape).pathParams?.shape ?? {}).join();
  if (inPath !== inSchema) {
    throw new Error(`${shape.path} has the parameters [${inPath}], but declares [${inSchema}].`);
  }
  return {
    ...(shape as Shape),
    metadata: {
      hubAuth: metadata.auth,
      safeToRepeat: shape.method === 'GET',
      destructive: shape.method === 'DELETE',
      hubOnly: false,
      ...metadata,
    },
  };
}

/** The names of a path's `:parameters`, in order. */
export function pathParamNames(path: string): string[] {
  return path.split('/').flatMap((segment) => (segment.startsWith(':') ? [segment.slice(1)] : []));
}
