import {
  OpenApiBuilder,
  type InfoObject,
  type OpenAPIObject,
  type SecurityRequirementObject,
  type SecuritySchemeObject,
  type ServerObject,
} from 'openapi3-ts/oas31';
import type { Contract, Route } from '../route/define-route.js';
import { listRoutes } from '../route/list-routes.js';
import { NamedSchemas } from './named-schemas.js';
import { describeOperation } from './operation.js';
import { describeCommonErrors } from './responses.js';

/** What a document says that its contract does not. */
export interface DocumentProfile {
  readonly openapi: '3.1.0' | '3.0.3';
  readonly info: InfoObject;
  readonly servers: ServerObject[];
  readonly securitySchemes: Readonly<Record<string, SecuritySchemeObject>>;
  readonly securityOf: (route: Route) => SecurityRequirementObject[];
}

/** Describes any contract. */
export function buildDocument(contract: Contract, profile: DocumentProfile): OpenAPIObject {
  const { openapi, info, servers } = profile;
  const schemas = new NamedSchemas(openapi === '3.0.3' ? 'openapi-3.0' : 'draft-2020-12');
  const builder = new OpenApiBuilder({ openapi, info, servers });

  for (const name of Object.keys(contract)) builder.addTag({ name });
  for (const listed of listRoutes(contract)) {
    const { method, path } = listed.route;
    builder.addPath(openApiPath(path), {
      [method.toLowerCase()]: describeOperation(listed, profile.securityOf(listed.route), schemas),
    });
  }
  for (const [name, response] of describeCommonErrors(schemas)) builder.addResponse(name, response);
  for (const [name, schema] of schemas.sorted()) builder.addSchema(name, schema);
  for (const [name, scheme] of Object.entries(profile.securitySchemes))
    builder.addSecurityScheme(name, scheme);
  // Through JSON, so that the document shares nothing with the contract and holds no `undefined`.
  return JSON.parse(builder.getSpecAsJson()) as OpenAPIObject;
}

/** A route's path as OpenAPI writes it. */
export const openApiPath = (path: string): string => path.replace(/:(\w+)/g, '{$1}');
