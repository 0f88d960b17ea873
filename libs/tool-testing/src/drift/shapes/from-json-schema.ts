import type * as z from 'zod';
import { anything, literal, type Field, type Limits, type Shape } from './shape.js';

export type JsonSchema = z.core.JSONSchema.JSONSchema;

/** The schemas that a `$ref` may name. */
export type Definitions = Readonly<Record<string, JsonSchema>>;

const LIMIT = /^(min|max|exclusiveM)|^(pattern|format|multipleOf|uniqueItems|default)$/;

export function fromJsonSchema(schema: JsonSchema | boolean, named: Definitions = {}): Shape {
  if (typeof schema === 'boolean') return schema ? anything : { kind: 'union', members: [] };
  const read = (part: JsonSchema | boolean): Shape => fromJsonSchema(part, named);
  const { $ref, type, allOf } = schema;
  if ($ref !== undefined) {
    const target = named[$ref];
    if (!target) throw new Error(`The schema ${$ref} is not defined.`);
    return { kind: 'reference', name: $ref, resolve: () => read(target) };
  }
  const limits: Limits = Object.fromEntries(
    Object.entries(schema).filter(([keyword]) => LIMIT.test(keyword)),
  );
  const values = 'const' in schema ? [schema.const] : schema.enum;
  if (values) return { kind: 'union', members: values.map((v) => ({ ...literal(v), limits })) };
  const alternatives = Array.isArray(type)
    ? type.map((one: unknown) => ({ ...schema, type: one }) as JsonSchema)
    : (schema.anyOf ?? schema.oneOf);
  if (alternatives) {
    return { kind: 'union', members: alternatives.map((one) => read({ ...limits, ...one })) };
  }
  if (allOf) return { kind: 'generic', name: 'AllOf', args: allOf.map(read) };

  switch (type) {
    case undefined:
      return anything;
    case 'array': {
      const items = [...(schema.prefixItems ?? []), schema.items ?? true].flat();
      return { kind: 'generic', name: 'Array', args: items.map(read), limits };
    }
    case 'object': {
      const { properties = {}, required = [], additionalProperties: rest } = schema;
      const fields = Object.entries(properties).map(([name, property]): Field => ({
        name,
        shape: read(property),
        optional: !required.includes(name),
      }));
      if (typeof rest === 'object' && Object.keys(rest).length > 0) {
        fields.push({ name: '[any key]', shape: read(rest), optional: false });
      }
      const closed = rest === false ? { additionalProperties: false } : {};
      return { kind: 'object', fields, limits: { ...limits, ...closed } };
    }
    default:
      return { kind: 'atom', name: String(type), limits, ...(type === 'integer' && WHOLE) };
  }
}

const WHOLE = { within: 'number' };
