import { isRecord } from '@ligand/std/json';
import * as z from 'zod';
import type { Route } from './define-route.js';
import { responseSchema } from './list-routes.js';

/**
 * What a success without a body stands for. That is known when the route changes something, and its
 * answer only confirms it: with a fixed status word, and with values that the request gave.
 * Undefined when the caller needs something that only the server knows.
 */
export function impliedAnswer(route: Route, status: number, sent: readonly unknown[]): unknown {
  const schema = responseSchema(route, status);
  if (route.metadata.readOnly || !(schema instanceof z.ZodObject)) return undefined;
  const fields: Record<string, z.ZodType | undefined> = schema.shape;
  const given = sent.filter(isRecord).flatMap((part) => Object.entries(part));
  const echoed = given.filter(([name]) => Object.hasOwn(fields, name));
  const words: unknown = fields.status?.meta()?.examples;
  const confirmed = Array.isArray(words) && words.length === 1 && { status: words[0] as unknown };
  return schema.safeParse({ ...Object.fromEntries(echoed), ...confirmed }).data;
}
