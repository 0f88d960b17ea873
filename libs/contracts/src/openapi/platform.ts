import type { OpenAPIObject } from 'openapi3-ts/oas31';
import manifest from '../../package.json' with { type: 'json' };
import { platformContract } from '../platform-contract.js';
import { buildDocument } from './build-document.js';
import { platformSecurity, securitySchemes } from './security.js';

/** The platform API as an OpenAPI 3.1 document. Each call gives a new copy. */
export function platformOpenApi(): OpenAPIObject {
  return buildDocument(platformContract, {
    openapi: '3.1.0',
    info: {
      title: 'Molecule platform API',
      version: manifest.version,
      description:
        'The routes of a Molecule server and of the Ligand hub. Answers may hold fields and values that are not listed here.',
      license: { name: manifest.license, identifier: manifest.license },
    },
    servers: [{ url: 'http://127.0.0.1:8080', description: 'A hub on this machine' }],
    securitySchemes,
    securityOf: platformSecurity,
  });
}
