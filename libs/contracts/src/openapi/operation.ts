import { kebabCase } from '@ligand/std/text';
import type {
  OperationObject,
  ParameterObject,
  RequestBodyObject,
  SecurityRequirementObject,
} from 'openapi3-ts/oas31';
import type * as z from 'zod';
import type { Route } from '../route/define-route.js';
import type { ListedRoute } from '../route/list-routes.js';
import type { NamedSchemas } from './named-schemas.js';
import { describeResponses } from './responses.js';

/** One route. Its id is its place in the contract, so `client.tokens.list` is `tokensList`. */
export function describeOperation(
  { group, name, route }: ListedRoute,
  security: SecurityRequirementObject[],
  schemas: NamedSchemas,
): OperationObject {
  const title = capitalise(group) + capitalise(name);
  const parameters = [
    ...describeParameters(route.pathParams, 'path', title, schemas),
    ...describeParameters(route.query, 'query', title, schemas),
  ];
  const metadata = Object.entries<unknown>({ ...route.metadata });
  return {
    operationId: group + capitalise(name),
    tags: [group],
    summary: route.summary,
    description: route.description,
    security,
    parameters: parameters.length > 0 ? parameters : undefined,
    requestBody: describeBody(route, title, schemas),
    responses: describeResponses(route, title, schemas),
    ...Object.fromEntries(metadata.map(([key, value]) => [`x-${kebabCase(key)}`, value])),
  };
}

function describeParameters(
  fields: z.ZodObject | undefined,
  place: 'path' | 'query',
  title: string,
  schemas: NamedSchemas,
): ParameterObject[] {
  return Object.entries<z.ZodType>(fields?.shape ?? {}).map(([name, field]) => {
    const { description, ...schema } = schemas.convert(field, 'input', title + capitalise(name));
    const required = place === 'path' || !field.safeParse(undefined).success;
    return { name, in: place, description, required, schema };
  });
}

function describeBody(
  { body, contentType }: Route,
  title: string,
  schemas: NamedSchemas,
): RequestBodyObject | undefined {
  if (typeof body !== 'object') return undefined;
  const schema = schemas.refer(body, 'input', `${title}Request`);
  // Required even where every field is optional, as Molecule refuses most empty bodies.
  return { required: true, content: { [contentType ?? 'application/json']: { schema } } };
}

const capitalise = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);
