import * as z from 'zod';
import { fromText, unwrap } from './from-text.js';

/** Writes a query string, with its `?`. A list repeats its key. */
export function encodeQuery(query: Readonly<Record<string, unknown>>): string {
  const search = new URLSearchParams();
  for (const [key, value] of Object.entries(query)) {
    if (value === undefined) continue;
    for (const item of [value].flat() as (string | number | boolean)[])
      search.append(key, String(item));
  }
  return search.size > 0 ? `?${search.toString()}` : '';
}

/** Reads a query string into the types that a schema expects. An empty value counts as absent. */
export function decodeQuery(schema: z.ZodObject, search: URLSearchParams): Record<string, unknown> {
  const query: Record<string, unknown> = {};
  for (const [key, field] of Object.entries<z.core.$ZodType>(schema.shape)) {
    const texts = search.getAll(key).filter((text) => text !== '');
    const [first] = texts;
    if (first === undefined) continue;
    const expected = unwrap(field);
    query[key] =
      expected instanceof z.ZodArray
        ? texts.map((text) => fromText(expected.element, text))
        : fromText(expected, first);
  }
  return query;
}
