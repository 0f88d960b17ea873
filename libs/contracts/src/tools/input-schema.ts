import { messageOf } from '@ligand/std/errors';
import { isRecord } from '@ligand/std/json';
import * as z from 'zod';

/** A tool's arguments as JSON Schema. */
export interface ToolInputSchema {
  type: 'object';
  properties: Record<string, object>;
  required?: string[];
}

interface NamedInput {
  readonly name: string;
  readonly input: z.ZodObject;
}

type Schema = Record<string, unknown>;

/** What a published schema may say. */
const ALLOWED = new Set([
  ...['type', 'description', 'enum', 'default', 'minimum', 'maximum'],
  ...['properties', 'required', 'additionalProperties', 'items', 'minItems', 'maxItems'],
]);
/** Still checked on each call, but not published: some models refuse them, and all pay for them. */
const UNPUBLISHED = new Set([
  ...['$schema', 'title', 'examples', 'readOnly', 'propertyNames'],
  ...['format', 'pattern', 'minLength', 'maxLength', 'contentEncoding'],
]);

/** Converted once, when the tool is declared, so that listing the tools costs nothing more. */
const published = new WeakMap<z.ZodObject, ToolInputSchema>();

/** A fresh copy each time. */
export function publishedSchema(tool: NamedInput): ToolInputSchema {
  const schema = published.get(tool.input) ?? publish(tool);
  published.set(tool.input, schema);
  // Model providers' libraries edit the schemas that they are given.
  return JSON.parse(JSON.stringify(schema)) as ToolInputSchema;
}

function publish({ name, input }: NamedInput): ToolInputSchema {
  if (isRecord(input) && '_def' in input && !('_zod' in (input as object))) {
    throw new Error(
      `The input of ${name} is a zod 3 schema. Install zod 4.2 or later, and import it from 'zod'.`,
    );
  }
  try {
    const { type, properties = {}, required } = plain(toJsonSchema(input), []);
    if (type !== 'object') throw new Error('it is not an object');
    return { type, properties, ...(required !== undefined && { required }) } as ToolInputSchema;
  } catch (cause) {
    const message = `The input of ${name} is not one that every model accepts: ${messageOf(cause)}.`;
    throw new Error(message, { cause });
  }
}

/** A tool may come with another copy of zod than ours, and each copy reads its own schemas best. */
function toJsonSchema(input: z.ZodObject): Schema {
  const options = { io: 'input' } as const;
  return (input as Partial<z.ZodObject>).toJSONSchema?.(options) ?? z.toJSONSchema(input, options);
}

function plain(schema: Schema, path: string[]): Schema {
  const result: Schema = {};
  for (const [keyword, value] of Object.entries(withPlainBounds(withoutNull(schema)))) {
    if (UNPUBLISHED.has(keyword) || saysNothing(keyword, value)) continue;
    if (!ALLOWED.has(keyword) || (keyword === 'type' && Array.isArray(value))) {
      const used = keyword === 'type' ? 'several types' : keyword;
      throw new Error(`${path.join('.') || 'its root'} uses ${used}`);
    }
    result[keyword] = isRecord(value) ? plainParts(keyword, value, path) : value;
  }
  return result;
}

function plainParts(keyword: string, value: Schema, path: string[]): Schema {
  if (keyword === 'default') return value;
  if (keyword !== 'properties') return plain(value, [...path, '*']);
  const fields = Object.entries(value as Record<string, Schema>);
  return Object.fromEntries(fields.map(([name, field]) => [name, plain(field, [...path, name])]));
}

function saysNothing(keyword: string, value: unknown): boolean {
  if (keyword === 'minimum') return value === Number.MIN_SAFE_INTEGER;
  if (keyword === 'maximum') return value === Number.MAX_SAFE_INTEGER;
  return keyword === 'additionalProperties' && !(isRecord(value) && Object.keys(value).length > 0);
}

/** No way of writing "or null" suits every model, so a nullable field says it in words. */
function withoutNull(schema: Schema): Schema {
  const { anyOf, type, ...rest } = schema;
  const choices = Array.isArray(type)
    ? type.map((one: unknown): Schema => ({ type: one }))
    : ((anyOf ?? []) as Schema[]);
  const others = choices.filter((choice) => choice.type !== 'null');
  if (choices.length !== 2 || others.length !== 1) return schema;
  const merged = { ...others[0], ...rest };
  const said = typeof merged.description === 'string' ? merged.description : '';
  return { ...merged, description: /\bnull\b/.test(said) ? said : `${said} (may be null)`.trim() };
}

/** Some models refuse exclusive bounds and steps. An integer needs no such bound, and words say the rest. */
function withPlainBounds(schema: Schema): Schema {
  const { exclusiveMinimum: above, exclusiveMaximum: below, multipleOf: step, ...rest } = schema;
  const isInteger = schema.type === 'integer';
  const notes: string[] = [];
  if (typeof above === 'number') {
    rest.minimum = Math.max(
      isInteger ? Math.floor(above) + 1 : above,
      Number(rest.minimum ?? above),
    );
    if (rest.minimum === above) notes.push(`above ${above}`);
  }
  if (typeof below === 'number') {
    rest.maximum = Math.min(
      isInteger ? Math.ceil(below) - 1 : below,
      Number(rest.maximum ?? below),
    );
    if (rest.maximum === below) notes.push(`below ${below}`);
  }
  if (typeof step === 'number') notes.push(`a multiple of ${step}`);
  if (notes.length === 0) return rest;
  const said = typeof rest.description === 'string' ? rest.description : '';
  return { ...rest, description: `${said} (${notes.join(', ')})`.trim() };
}
