import * as z from 'zod';
import { opaqueJson } from '../wire/scalars.js';

const scalar = z.union([z.string(), z.number(), z.boolean()]);
const textFields = z.record(z.string(), z.union([scalar, z.array(scalar)])).nullish();

/** A request or an answer. A null body is empty, a string is raw text, and anything else is JSON. */
const message = z.object({ headers: textFields, body: opaqueJson.optional() });

/** One line of a recording. */
export const exchange = z.object({
  name: z.string().optional(),
  request: message.extend({
    method: z.string(),
    path: z.string().startsWith('/'),
    query: textFields,
  }),
  response: message.extend({ status: z.int().min(100).max(599) }),
});

export type Exchange = z.output<typeof exchange>;

/** The `Content-Type` of a request or an answer. Empty when there is none. */
export function contentTypeOf({ headers }: z.output<typeof message>): string {
  const found = Object.entries(headers ?? {}).find(([name]) => /^content-type$/i.test(name));
  return String(found?.[1] ?? '');
}
