import { isRecord } from '@ligand/std/json';
import * as z from 'zod';
import { fromText, unwrap } from '../route/from-text.js';
import { matchNames } from './match-names.js';

type Schema = z.core.$ZodType;

/** Arguments as a model meant them, and what is wrong with their names. */
export interface Normalised {
  readonly value: unknown;
  readonly misnamed: readonly string[];
}

/**
 * Reads arguments as a model meant them, at any depth: null or blank for one that it left out, a
 * number, list or object in quotes, one item for a list, a choice in another case. Anything else is
 * left for the schema to take or refuse.
 */
export function normaliseArguments(input: z.ZodObject, args: unknown): Normalised {
  const misnamed: string[] = [];

  function read(schema: Schema, sent: unknown, path: string): unknown {
    const expected = expectedBy(schema);
    const value = typeof sent === 'string' ? readText(schema, sent) : sent;
    if (value === null) return takes(schema, null) ? null : undefined;
    if (value === undefined) return undefined;
    if (expected instanceof z.ZodArray) {
      const items: unknown[] = Array.isArray(value) ? value : [value];
      return items.map((item, at) =>
        typeof item === 'number' ? item : read(expected.element, item, `${path}${at}.`),
      );
    }
    if (expected instanceof z.ZodString && Number.isSafeInteger(value)) {
      return JSON.stringify(value);
    }
    if (!isRecord(value)) return value;
    if (expected instanceof z.ZodRecord) return readFields(value, () => expected.valueType, path);
    if (!(expected instanceof z.ZodObject)) return value;
    const { fields, problems } = matchNames(expected, value, fits);
    misnamed.push(...problems.map((problem) => path + problem));
    const declared = new Map(Object.entries<Schema>(expected.shape));
    return readFields(fields, (name) => declared.get(name), path);
  }

  const fits = (schema: Schema, sent: unknown): boolean => takes(schema, read(schema, sent, ''));

  function readFields(
    fields: Record<string, unknown>,
    schemaOf: (name: string) => Schema | undefined,
    path: string,
  ): Record<string, unknown> {
    const entries = Object.entries(fields).map(([name, value]): [string, unknown] => {
      const schema = schemaOf(name);
      return [name, schema ? read(schema, value, `${path}${name}.`) : value];
    });
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  }

  const isBlank = typeof args === 'string' && args.trim() === '';
  return { value: read(input, isBlank ? {} : args, '') ?? {}, misnamed };
}

function readText(schema: Schema, text: string): unknown {
  const expected = expectedBy(schema);
  if (expected instanceof z.ZodUnknown || expected instanceof z.ZodAny) return text;
  const word = text.trim().toLowerCase();
  if (word === '' && takes(schema, undefined)) return undefined;
  if (word === 'null' && (expected instanceof z.ZodArray || !takes(schema, text))) return null;
  if (expected instanceof z.ZodEnum) {
    if (expected.options.includes(text)) return text;
    return expected.options.find((option) => String(option).toLowerCase() === word) ?? text;
  }
  if (expected instanceof z.ZodArray) return word.startsWith('[') ? fromJson(text) : text;
  const isObject = expected instanceof z.ZodObject || expected instanceof z.ZodRecord;
  return isObject ? fromJson(text) : fromText(expected, text);
}

/** The schema that says what to send, without its wrappers and transforms. */
function expectedBy(schema: Schema): Schema {
  const bare = unwrap(schema);
  if (!(bare instanceof z.ZodPipe)) return bare;
  return expectedBy(bare.in instanceof z.ZodTransform ? bare.out : bare.in);
}

const takes = (schema: Schema, value: unknown): boolean => z.safeParse(schema, value).success;

function fromJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}
