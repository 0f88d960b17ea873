import type {
  OpenAPIObject,
  OperationObject,
  ParameterObject,
  PathItemObject,
  ReferenceObject,
  ResponseObject,
} from 'openapi3-ts/oas31';
import type * as z from 'zod';
import { memoryContract } from '../memory/memory-contract.js';
import { memoryErrorBody, namespace, namespaceName } from '../memory/wire.js';
import type { Route } from '../route/define-route.js';
import { openApiPath } from './build-document.js';
import { publishedName, publishedSchemas, schemaReference, spellOut } from './memory-schemas.js';
import { MEANINGS } from './responses.js';

type Body = Route['responses'][number];

const SHARED_RESPONSES = [
  { name: 'Namespace', status: '200', body: namespace },
  { name: 'BadRequest', status: '400', body: memoryErrorBody },
  { name: 'NotFound', status: '404', body: memoryErrorBody },
  { name: 'Forbidden', status: '403', body: memoryErrorBody },
];

/**
 * Memory Plugin v1 as an OpenAPI 3.0.3 document. Each call gives a new copy.
 *
 * Plugin authors generate code from it, so its layout and names are fixed by the protocol, where
 * `buildDocument` would choose its own.
 */
export function memoryOpenApi(): OpenAPIObject {
  const paths: Record<string, PathItemObject> = {};
  for (const [operationId, route] of Object.entries<Route>(memoryContract.v1)) {
    const item = (paths[openApiPath(route.path)] ??= { parameters: describeParameters(route) });
    Object.assign(item, { [route.method.toLowerCase()]: describeOperation(operationId, route) });
  }
  const document: OpenAPIObject = {
    openapi: '3.0.3',
    info: {
      title: 'Molecule Memory Plugin v1',
      version: '1.0.0',
      description:
        'A server that stores memories for the platform. It has no authentication, so keep it on a private network.',
    },
    servers: [{ url: 'http://localhost:9100' }],
    paths,
    components: {
      parameters: {
        NamespaceName: pathParameter(
          'name',
          namespaceName.meta({ example: 'workspace:550e8400-e29b-41d4-a716-446655440000' }),
        ),
      },
      responses: Object.fromEntries(
        SHARED_RESPONSES.map(({ name, status, body }) => [name, describeResponse(status, body)]),
      ),
      schemas: publishedSchemas(),
    },
  };
  // Through JSON, so that the document holds no `undefined`.
  return JSON.parse(JSON.stringify(document)) as OpenAPIObject;
}

function describeParameters({ pathParams }: Route): PathItemObject['parameters'] {
  if (!pathParams) return undefined;
  return Object.entries<z.ZodType>(pathParams.shape).map(([name, schema]) =>
    schema === namespaceName
      ? { $ref: '#/components/parameters/NamespaceName' }
      : pathParameter(name, schema),
  );
}

function pathParameter(name: string, schema: z.ZodType): ParameterObject {
  return { name, in: 'path', required: true, schema: spellOut(schema) };
}

function describeOperation(operationId: string, route: Route): OperationObject {
  const { summary, description, body, responses } = route;
  return {
    operationId,
    summary,
    description,
    requestBody: typeof body === 'object' ? { required: true, content: asJson(body) } : undefined,
    responses: Object.fromEntries(
      Object.entries(responses).map(([status, answer]) => [
        status,
        sharedResponse(status, answer) ?? describeResponse(status, answer),
      ]),
    ),
  };
}

function sharedResponse(status: string, body: Body): ReferenceObject | undefined {
  const shared = SHARED_RESPONSES.find((known) => known.status === status && known.body === body);
  return shared && { $ref: `#/components/responses/${shared.name}` };
}

function describeResponse(status: string, body: Body): ResponseObject {
  return {
    description: MEANINGS[status] ?? 'Success.',
    content: typeof body === 'object' ? asJson(body) : undefined,
  };
}

const asJson = (body: z.ZodType) => ({
  'application/json': { schema: schemaReference(publishedName(body)) },
});
