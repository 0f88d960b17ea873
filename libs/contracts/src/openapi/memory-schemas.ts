import { isRecord } from '@ligand/std/json';
import type { SchemaObject } from 'openapi3-ts/oas31';
import type * as z from 'zod';
import * as wire from '../memory/wire.js';
import { NamedSchemas } from './named-schemas.js';

/** The names that Memory Plugin v1 publishes, in its order. Some clash with the platform's. */
const PUBLISHED: Readonly<Record<string, z.ZodType>> = {
  HealthResponse: wire.healthResponse,
  NamespaceKind: wire.namespaceKind,
  Namespace: wire.namespace,
  NamespaceUpsert: wire.namespaceUpsert,
  NamespacePatch: wire.namespacePatch,
  MemoryKind: wire.memoryKind,
  MemorySource: wire.memorySource,
  MemoryWrite: wire.memoryWrite,
  MemoryWriteResponse: wire.memoryWriteResponse,
  Memory: wire.memory,
  SearchRequest: wire.searchRequest,
  SearchResponse: wire.searchResponse,
  ForgetRequest: wire.forgetRequest,
  Error: wire.memoryErrorBody,
};

/** A schema in OpenAPI 3.0, with nothing in it referred to by name. */
export function spellOut(schema: z.ZodType): SchemaObject {
  const converted = new NamedSchemas('openapi-3.0').convert(schema, 'input', 'Memory');
  return JSON.parse(JSON.stringify(converted), (_, node: unknown) => {
    if (!isRecord(node) || !('additionalProperties' in node)) return node;
    // Only a free-form map says that it takes any field.
    return { ...node, additionalProperties: 'properties' in node ? undefined : true };
  }) as SchemaObject;
}

export function publishedName(schema: z.ZodType): string {
  const name = Object.keys(PUBLISHED).find((key) => PUBLISHED[key] === schema);
  if (!name) throw new Error('A body of Memory Plugin v1 has no published name.');
  return name;
}

export const schemaReference = (name: string): { $ref: string } => ({
  $ref: `#/components/schemas/${name}`,
});

/** The entries of `components.schemas`. Where one holds another, it refers to it. */
export function publishedSchemas(): Record<string, SchemaObject> {
  const spelled = Object.entries(PUBLISHED).map(([name, schema]) => ({
    name,
    json: JSON.stringify(spellOut(schema)),
  }));
  const nameOf = new Map(spelled.map(({ name, json }) => [json, name]));
  const refer = (key: string, node: unknown): unknown => {
    const name = key === '' ? undefined : nameOf.get(JSON.stringify(node));
    return name ? schemaReference(name) : node;
  };
  return Object.fromEntries(
    spelled.map(({ name, json }) => [name, JSON.parse(JSON.stringify(JSON.parse(json), refer))]),
  );
}
