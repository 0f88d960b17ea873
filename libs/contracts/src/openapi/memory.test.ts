import { Validator } from '@seriousme/openapi-schema-validator';
import { describe, expect, it } from 'vitest';
import { memoryOpenApi } from './memory.js';

// Wording is free to change. Everything else is pinned.
const document = JSON.parse(JSON.stringify(memoryOpenApi()), (key, value) =>
  key === 'description' || key === 'summary' ? undefined : value,
);

const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
const shared = (name: string) => ({ $ref: `#/components/responses/${name}` });
const json = (name: string) => ({ content: { 'application/json': { schema: ref(name) } } });
const takes = (name: string) => ({ required: true, ...json(name) });
const text = { type: 'string' };
const time = { ...text, format: 'date-time' };
const uuid = { ...text, format: 'uuid' };
const oneOf = (...values: string[]) => ({ ...text, enum: values });
const listOf = (items: object) => ({ type: 'array', items });
const orNull = (schema: object) => ({ ...schema, nullable: true });
const map = orNull({ type: 'object', additionalProperties: true });
const vector = orNull(listOf({ type: 'number' }));
const object = (properties: object, ...required: string[]) => ({
  type: 'object',
  properties,
  ...(required.length > 0 && { required }),
});

const settings = { expires_at: orNull(time), metadata: map };
const classified = {
  kind: ref('MemoryKind'),
  source: ref('MemorySource'),
  expires_at: orNull(time),
  propagation: map,
};

const schemas = {
  HealthResponse: object(
    {
      status: oneOf('ok', 'degraded'),
      version: { ...text, example: '1.0.0' },
      capabilities: listOf(oneOf('embedding', 'fts', 'ttl', 'pin', 'propagation')),
    },
    'status',
    'version',
    'capabilities',
  ),
  NamespaceKind: oneOf('workspace', 'team', 'org', 'custom'),
  Namespace: object(
    { name: text, kind: ref('NamespaceKind'), ...settings, created_at: time },
    'name',
    'kind',
    'created_at',
  ),
  NamespaceUpsert: object({ kind: ref('NamespaceKind'), ...settings }, 'kind'),
  NamespacePatch: object(settings),
  MemoryKind: oneOf('fact', 'summary', 'checkpoint'),
  MemorySource: oneOf('agent', 'runtime', 'user'),
  MemoryWrite: object(
    {
      id: orNull(uuid),
      content: { ...text, minLength: 1 },
      ...classified,
      pin: { type: 'boolean', default: false },
      embedding: vector,
    },
    'content',
    'kind',
    'source',
  ),
  MemoryWriteResponse: object({ id: uuid, namespace: text }, 'id', 'namespace'),
  Memory: object(
    {
      id: uuid,
      namespace: text,
      content: text,
      ...classified,
      pin: { type: 'boolean' },
      created_at: time,
      score: orNull({ type: 'number' }),
    },
    ...['id', 'namespace', 'content', 'kind', 'source', 'created_at'],
  ),
  SearchRequest: object(
    {
      namespaces: { ...listOf(text), minItems: 1 },
      query: text,
      kinds: listOf(ref('MemoryKind')),
      limit: { type: 'integer', minimum: 1, maximum: 100, default: 20 },
      embedding: vector,
    },
    'namespaces',
  ),
  SearchResponse: object({ memories: listOf(ref('Memory')) }, 'memories'),
  ForgetRequest: object({ requested_by_namespace: text }, 'requested_by_namespace'),
  Error: object(
    {
      code: oneOf('bad_request', 'not_found', 'forbidden', 'internal', 'unavailable'),
      message: text,
      details: map,
    },
    'code',
    'message',
  ),
};

describe('the memory document', () => {
  it('is valid OpenAPI 3.0, with no tags or security', async () => {
    expect(await new Validator().validate({ ...memoryOpenApi() })).toEqual({ valid: true });
    expect(document).toEqual({
      openapi: '3.0.3',
      info: { title: 'Molecule Memory Plugin v1', version: '1.0.0' },
      servers: [{ url: 'http://localhost:9100' }],
      paths: expect.anything(),
      components: expect.anything(),
    });
  });

  it('has the seven operations', () => {
    const parameters = [{ $ref: '#/components/parameters/NamespaceName' }];
    const [bad, missing] = [{ 400: shared('BadRequest') }, { 404: shared('NotFound') }];
    const operation = (operationId: string, body: string | null, responses: object) => ({
      operationId,
      ...(body && { requestBody: takes(body) }),
      responses,
    });
    expect(document.paths).toEqual({
      '/v1/health': {
        get: operation('getHealth', null, { 200: json('HealthResponse'), 503: json('Error') }),
      },
      '/v1/namespaces/{name}': {
        parameters,
        put: operation('upsertNamespace', 'NamespaceUpsert', { 200: shared('Namespace'), ...bad }),
        patch: operation('patchNamespace', 'NamespacePatch', {
          200: shared('Namespace'),
          ...missing,
        }),
        delete: operation('deleteNamespace', null, { 204: {}, ...missing }),
      },
      '/v1/namespaces/{name}/memories': {
        parameters,
        post: operation('commitMemory', 'MemoryWrite', {
          201: json('MemoryWriteResponse'),
          ...bad,
          ...missing,
        }),
      },
      '/v1/search': {
        post: operation('searchMemories', 'SearchRequest', { 200: json('SearchResponse'), ...bad }),
      },
      '/v1/memories/{id}': {
        parameters: [{ name: 'id', in: 'path', required: true, schema: uuid }],
        delete: operation('forgetMemory', 'ForgetRequest', {
          204: {},
          403: shared('Forbidden'),
          ...missing,
        }),
      },
    });
  });

  it('shares one parameter and four responses', () => {
    expect(document.components.parameters).toEqual({
      NamespaceName: {
        name: 'name',
        in: 'path',
        required: true,
        schema: {
          ...text,
          minLength: 1,
          maxLength: 256,
          pattern: '^[a-z]+:[A-Za-z0-9_:.\\-]+$',
          example: 'workspace:550e8400-e29b-41d4-a716-446655440000',
        },
      },
    });
    expect(document.components.responses).toEqual({
      Namespace: json('Namespace'),
      BadRequest: json('Error'),
      NotFound: json('Error'),
      Forbidden: json('Error'),
    });
  });

  it('lists the schemas in order', () => {
    expect(Object.keys(document.components.schemas)).toEqual(Object.keys(schemas));
  });

  it.each(Object.entries(schemas))('defines %s', (name, schema) => {
    expect(document.components.schemas[name]).toEqual(schema);
  });
});
