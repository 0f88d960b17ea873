import type { ReferenceObject, SchemaObject } from 'openapi3-ts/oas31';
import * as z from 'zod';

/** `input` is a schema as a request may fill it, with defaults left out; `output` is an answer. */
export type Direction = 'input' | 'output';

type Schema = SchemaObject | ReferenceObject;
type Definitions = Record<string, SchemaObject>;

const LOCAL_REFERENCE = /^#\/(?:\$defs|definitions)\/(.+)$/;

/** Turns zod schemas into JSON Schema, and gathers the named ones for `components.schemas`. */
export class NamedSchemas {
  readonly #named = new Map<string, SchemaObject>();
  readonly #target: 'draft-2020-12' | 'openapi-3.0';

  constructor(target: 'draft-2020-12' | 'openapi-3.0') {
    this.#target = target;
  }

  /** As {@link convert}, but an object without a name of its own is listed under this one. */
  refer(schema: z.core.$ZodType, io: Direction, name: string): Schema {
    const converted = this.convert(schema, io, name);
    if (!('properties' in converted)) return converted;
    this.#add(name, converted);
    return referenceTo(name);
  }

  /** @param owner - Lends its name to recursive parts that have none. */
  convert(schema: z.core.$ZodType, io: Direction, owner: string): Schema {
    // Inside a wrapper, a named or recursive schema becomes a definition like any other.
    const json = z.toJSONSchema(z.object({ value: schema }), {
      target: this.#target,
      io,
      override: ({ jsonSchema }) => tidy(jsonSchema),
    });
    const nameOf = (id: string): string =>
      id.startsWith('__schema')
        ? id.replace('__schema', `${owner}Part`)
        : id + (io === 'input' ? 'Input' : '');
    const { properties, $defs, definitions } = JSON.parse(JSON.stringify(json), (key, value) => {
      const id = key === '$ref' && typeof value === 'string' && LOCAL_REFERENCE.exec(value)?.[1];
      return id ? referenceTo(nameOf(id)).$ref : (value as unknown);
    }) as { properties: { value: Schema }; $defs?: Definitions; definitions?: Definitions };
    for (const [id, definition] of Object.entries($defs ?? definitions ?? {}))
      this.#add(nameOf(id), definition);
    return properties.value;
  }

  sorted(): [name: string, schema: SchemaObject][] {
    return [...this.#named].sort(([one], [other]) => (one < other ? -1 : 1));
  }

  #add(name: string, schema: SchemaObject): void {
    const known = this.#named.get(name);
    if (known && JSON.stringify(known) !== JSON.stringify(schema))
      throw new Error(`Two different schemas are named ${name}.`);
    this.#named.set(name, schema);
  }
}

const referenceTo = (name: string): ReferenceObject => ({ $ref: `#/components/schemas/${name}` });

/** Drops what zod says about JavaScript and about itself, rather than about the protocol. */
function tidy(schema: z.core.JSONSchema.BaseSchema): void {
  if (schema.minimum === Number.MIN_SAFE_INTEGER) delete schema.minimum;
  if (schema.maximum === Number.MAX_SAFE_INTEGER) delete schema.maximum;
  if (schema.format === 'date-time' || schema.format === 'uuid') delete schema.pattern;
  // Zod counts a file's bytes, but these keywords are about encoded text.
  if (schema.format === 'binary') delete schema.contentEncoding;
  // Servers ignore fields that they do not know, and may add some.
  if (schema.additionalProperties === false) delete schema.additionalProperties;
}
