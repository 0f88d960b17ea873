import { z } from 'zod';
import { isRecord } from '../route/check-request.js';
import { fromText, unwrap } from '../route/from-text.js';

/**
 * Reads arguments as a model meant them: null or blank for one that it left out, a number in
 * quotes, a choice in another case. Anything else is left for the schema to take or refuse.
 */
export function normaliseArguments(input: z.ZodObject, args: unknown): unknown {
  if (!isRecord(args)) return args ?? {};
  const fields = Object.entries<z.ZodType>(input.shape);
  return Object.fromEntries(fields.map(([name, field]) => [name, normalise(field, args[name])]));
}

function normalise(field: z.ZodType, value: unknown): unknown {
  if (typeof value !== 'string') return value ?? undefined;
  const word = value.trim().toLowerCase();
  if (word === '' && field.safeParse(undefined).success) return undefined;
  const expected = unwrap(field instanceof z.ZodPipe ? field.in : field);
  if (!(expected instanceof z.ZodEnum)) return fromText(expected, value);
  return expected.options.find((option) => String(option).toLowerCase() === word) ?? value;
}
