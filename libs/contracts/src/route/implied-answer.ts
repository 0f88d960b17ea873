import { isRecord } from '@ligand/std/json';
import * as z from 'zod';
import type { Route } from './define-route.js';
import { responseSchema } from './list-routes.js';

/**
 * What a success without a body stands for. That is known when the route changes something, and its
 * answer only confirms it: with fields that have one known value, or that the request gave.
 * Undefined when the caller needs something that only the server knows.
 */
export function impliedAnswer(route: Route, status: number, sent: readonly unknown[]): unknown {
  const schema = responseSchema(route, status);
  if (route.metadata.readOnly || !(schema instanceof z.ZodObject)) return undefined;
  const fields: Record<string, z.ZodType> = schema.shape;
  const given = sent.filter(isRecord).flatMap((part) => Object.entries(part));
  const echoed = given.filter(([name]) => Object.hasOwn(fields, name));
  const fixed = Object.entries(fields).flatMap(([name, field]) => {
    const known: unknown = field.meta()?.examples;
    return Array.isArray(known) && known.length === 1 ? [[name, known[0]] as const] : [];
  });
  return schema.safeParse(Object.fromEntries([...echoed, ...fixed])).data;
}
