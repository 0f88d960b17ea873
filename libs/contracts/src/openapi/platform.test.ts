import { Validator } from '@seriousme/openapi-schema-validator';
import type { OpenAPIObject, OperationObject } from 'openapi3-ts/oas31';
import { describe, expect, it } from 'vitest';
import * as z from 'zod';
import { platformContract } from '../platform-contract.js';
import { defineRoute, type Contract } from '../route/define-route.js';
import { listRoutes } from '../route/list-routes.js';
import { buildDocument } from './build-document.js';
import { platformOpenApi } from './platform.js';

const document = platformOpenApi();
const operations = Object.entries(document.paths!).flatMap(([path, item]) =>
  Object.values<OperationObject>(item as never).map((operation) => ({ path, ...operation })),
);
const operation = (id: string) => operations.find(({ operationId }) => operationId === id)!;

function danglingReferences(root: OpenAPIObject): string[] {
  const references = [...JSON.stringify(root).matchAll(/"\$ref":"([^"]*)"/g)].map(([, to]) => to!);
  expect(references).not.toEqual([]);
  const follow = (to: string) =>
    to.split('/').reduce<unknown>((node, key) => Object(node)[key], { '#': root });
  return references.filter((to) => follow(to) === undefined);
}

describe('the platform document', () => {
  it('is valid OpenAPI 3.1, and every reference resolves', async () => {
    const validator = new Validator();
    expect(await validator.validate({ ...platformOpenApi() })).toEqual({ valid: true });
    expect(validator.version).toBe('3.1');
    expect(danglingReferences(document)).toEqual([]);
  });

  it('has one operation for each route, with an id of its own', () => {
    const ids = new Set(operations.map(({ operationId }) => operationId));
    expect(ids.size).toBe(listRoutes(platformContract).length);
  });

  it('declares the parameters of each path, and each scheme that it asks for', () => {
    for (const { path, parameters = [], security = [] } of operations) {
      const declared = parameters.flatMap((p) =>
        'in' in p && p.in === 'path' ? `{${p.name}}` : [],
      );
      expect(declared).toEqual(path.match(/\{\w+\}/g) ?? []);
      for (const scheme of security.flatMap(Object.keys))
        expect(document.components?.securitySchemes).toHaveProperty(scheme);
    }
  });

  it('says who may call, what can go wrong, and what the metadata knows', () => {
    expect(operation('tokensRevoke')).toMatchObject({
      tags: ['tokens'],
      security: [{ workspaceToken: [] }, { adminToken: [] }],
      responses: { 401: { $ref: '#/components/responses/Unauthorized' } },
      'x-destructive': true,
      'x-safe-to-repeat': false,
    });
    expect(operation('healthCheck').security).toEqual([]);
    expect(operation('healthCheck').responses).not.toHaveProperty('401');
  });

  it('names schemas, and leaves them open to new fields', () => {
    expect(operation('workspacesGet').responses?.[200].content).toEqual({
      'application/json': { schema: { $ref: '#/components/schemas/Workspace' } },
    });
    expect(document.components?.schemas).toHaveProperty('WorkspacesCreateRequest.required', [
      'name',
    ]);
    expect(JSON.stringify(document)).not.toContain('"additionalProperties":false');
  });

  it('gives media types', () => {
    expect(operation('chatFilesUpload').requestBody).toHaveProperty([
      'content',
      'multipart/form-data',
    ]);
    for (const { responses, 'x-transport': transport } of operations) {
      if (transport === 'sse') expect(responses?.[200].content).toHaveProperty('text/event-stream');
      if (transport === 'binary')
        expect(Object.values(responses?.[200].content)).toEqual([
          { schema: expect.objectContaining({ type: 'string', format: 'binary' }) },
        ]);
    }
  });
});

describe('buildDocument', () => {
  const build = (contract: Contract) =>
    buildDocument(contract, {
      openapi: '3.0.3',
      info: { title: 'Trees', version: '1' },
      servers: [],
      securitySchemes: {},
      securityOf: () => [],
    });
  const answering = (path: `/${string}`, schema: z.ZodType) =>
    defineRoute(
      { method: 'GET', path, summary: 'Read', responses: { 200: schema } },
      { auth: 'none' },
    );

  it('writes 3.0.3 too, with nullable and recursive schemas', async () => {
    const tree: z.ZodType = z.object({
      name: z.string().nullable(),
      children: z.lazy(() => z.array(tree)),
    });
    const built = build({ trees: { get: answering('/tree', tree) } });
    expect(danglingReferences(built)).toEqual([]);
    expect(await new Validator().validate({ ...built })).toEqual({ valid: true });
  });

  it('refuses two schemas under one name', () => {
    const one = answering('/one', z.string().meta({ id: 'Twin' }));
    const other = answering('/other', z.number().meta({ id: 'Twin' }));
    expect(() => build({ twins: { one, other } })).toThrow('Two different schemas are named Twin.');
  });
});
