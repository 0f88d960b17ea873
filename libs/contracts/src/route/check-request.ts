import { LigandError } from '@ligand/std/errors';
import { isRecord } from '@ligand/std/json';
import * as z from 'zod';
import type { Route } from './define-route.js';
import { describeIssues } from './describe-issues.js';

/** The parts of a request, for code that serves any route. */
export interface AnyRequest {
  params?: Record<string, string>;
  query?: Record<string, unknown>;
  body?: unknown;
}

/** Checks a request against its route, and gives it back with defaults filled in. */
export function checkRequest(route: Route, request: AnyRequest): AnyRequest {
  const { pathParams, query, body } = route;
  const isExact = route.metadata.rawBody && isRawBody(request.body);
  return {
    params: pathParams && (check(pathParams, request.params, 'params') as Record<string, string>),
    query: query && check(query, request.query, 'query'),
    body: isExact ? request.body : checkBody(body, request.body),
  };
}

/** Whether a body is already in the form in which it travels. */
export function isRawBody(body: unknown): body is string | Uint8Array {
  return typeof body === 'string' || body instanceof Uint8Array;
}

function checkBody(schema: Route['body'], body: unknown): unknown {
  return schema instanceof z.ZodType ? check(schema, body, 'body') : undefined;
}

function check<Output>(schema: z.ZodType<Output>, value: unknown, part: string): Output {
  const result = schema.safeParse(value === undefined ? {} : value);
  if (result.success) return result.data;
  throw new LigandError({
    code: 'invalid_request',
    message: `The request is not valid: ${describeIssues(result.error, part)}.`,
    hint: 'Correct the named fields and send it again.',
  });
}

/**
 * Reads a body as other clients write it: a field or a value under its other spelling, or null
 * for a field that was left out.
 */
export function respellBody({ body: schema, metadata }: Route, body: unknown): unknown {
  if (!(schema instanceof z.ZodObject) || !isRecord(body)) return body;
  const respelled = { ...body };
  const aliases = Object.entries(metadata.aliases ?? {});
  for (const [alias, field] of aliases) {
    if (typeof field === 'string') respelled[field] ??= body[alias];
  }
  for (const [field, values] of aliases) {
    const value = respelled[field];
    if (typeof values === 'object' && typeof value === 'string' && Object.hasOwn(values, value))
      respelled[field] = values[value];
  }
  for (const [name, field] of Object.entries<z.ZodType>(schema.shape)) {
    if (respelled[name] === null && !field.safeParse(null).success) respelled[name] = undefined;
  }
  return respelled;
}
