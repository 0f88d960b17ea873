import type * as z from 'zod';

export type Schema = z.core.JSONSchema.JSONSchema;

const LIMITS = /^(format|default|(min|max)(imum|Length|Items)|exclusiveM(in|ax)imum)$/;

export const nameOfRef = (ref: string): string => ref.slice(ref.lastIndexOf('/') + 1);

/** Writes a JSON Schema as a TypeScript type. The named types that it uses are added to `named`. */
export function showShape(schema: Schema | boolean, named = new Set<string>()): string {
  if (typeof schema === 'boolean') return schema ? 'unknown' : 'never';
  const show = (inner: Schema | boolean): string => showShape(inner, named);
  const union = (members: string[]): string => [...new Set(members)].join(' | ');
  if (schema.$ref) {
    named.add(nameOfRef(schema.$ref));
    return nameOfRef(schema.$ref);
  }
  const values = 'const' in schema ? [schema.const] : schema.enum;
  if (values) return union(values.map((value) => JSON.stringify(value)));
  const alternatives = schema.anyOf ?? schema.oneOf;
  if (alternatives) return union(alternatives.map(show));
  if (schema.allOf) return schema.allOf.map(show).join(' & ');
  const type: unknown = schema.type;
  if (Array.isArray(type)) {
    return union(type.map((one: unknown) => show({ ...schema, type: one } as Schema)));
  }
  if (type === 'array') {
    const item = union([...(schema.prefixItems ?? []), schema.items ?? true].flat().map(show));
    return /^\w+$/.test(item) ? `${item}[]` : `Array<${item}>`;
  }
  if (type === 'object') return showObject(schema, show);
  return typeof type === 'string' ? type : 'unknown';
}

function showObject(schema: Schema, show: (inner: Schema | boolean) => string): string {
  const { properties = {}, required = [], additionalProperties: rest = true } = schema;
  const fields = Object.entries(properties).flatMap(([name, field]) => {
    const key = /^[\w$]+$/.test(name) ? name : JSON.stringify(name);
    const note = typeof field === 'object' && noteOn(field);
    const line = `${key}${required.includes(name) ? '' : '?'}: ${show(field)};`;
    return note ? [`// ${note}`, line] : [line];
  });
  if (fields.length === 0) return rest ? `Record<string, ${show(rest)}>` : '{}';
  return `{\n${fields.join('\n').replace(/^/gm, '  ')}\n}`;
}

function noteOn(field: Schema): string {
  const limits = [field, ...(field.anyOf ?? [])]
    .flatMap((one) => Object.entries(one))
    // Zod gives every integer the bounds of a safe one.
    .filter(
      ([key, value]) => LIMITS.test(key) && Math.abs(Number(value)) !== Number.MAX_SAFE_INTEGER,
    )
    .map(([key, value]) => `${key}: ${JSON.stringify(value)}`);
  const said = [field.description, limits.length > 0 && `(${limits.join(', ')})`];
  return said.filter(Boolean).join(' ').replace(/\s+/g, ' ');
}
