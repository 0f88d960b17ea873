import * as z from 'zod';
import type { Route } from './define-route.js';
import { fromText, unwrap } from './from-text.js';

/** Reads a multipart form into the fields that a route's body expects. A list repeats its name. */
export function readFormFields(
  { body }: Route,
  form: Iterable<readonly [string, string | Blob]>,
): Record<string, unknown> {
  const parts = [...form];
  const fields: Record<string, unknown> = {};
  const shape = body instanceof z.ZodObject ? body.shape : {};
  for (const [name, field] of Object.entries<z.core.$ZodType>(shape)) {
    const expected = unwrap(field);
    const isList = expected instanceof z.ZodArray;
    const values = parts
      .filter(([partName]) => partName === name)
      .map(([, value]) =>
        typeof value === 'string' ? fromText(isList ? expected.element : expected, value) : value,
      );
    if (values.length > 0) fields[name] = isList ? values : values[0];
  }
  return fields;
}
