import * as z from 'zod';
import { defineRoute, noBody } from '../route/define-route.js';
import { uuid } from '../wire/scalars.js';
import * as wire from './wire.js';

const NAMESPACE_PATH = '/v1/namespaces/:name';
const inNamespace = z.object({ name: wire.namespaceName });
/** Room for a long text beside a vector of 100,000 numbers. */
const maxBodyBytes = 8 * 1024 * 1024;
const refusal = wire.memoryErrorBody;

const v1 = {
  getHealth: defineRoute(
    {
      method: 'GET',
      path: '/v1/health',
      summary: 'Say whether the plugin works, and what it can do',
      responses: { 200: wire.healthResponse, 503: refusal },
    },
    { auth: 'none' },
  ),

  upsertNamespace: defineRoute(
    {
      method: 'PUT',
      path: NAMESPACE_PATH,
      summary: 'Create a namespace, or replace its settings',
      description: 'A field that is left out is cleared. The memories stay.',
      pathParams: inNamespace,
      body: wire.namespaceUpsert,
      responses: { 200: wire.namespace, 400: refusal },
    },
    { auth: 'none', safeToRepeat: true },
  ),

  patchNamespace: defineRoute(
    {
      method: 'PATCH',
      path: NAMESPACE_PATH,
      summary: "Change a namespace's expiry or metadata",
      description: 'A field that is left out stays. Metadata is replaced whole.',
      pathParams: inNamespace,
      body: wire.namespacePatch,
      responses: { 200: wire.namespace, 404: refusal },
    },
    { auth: 'none', safeToRepeat: true },
  ),

  deleteNamespace: defineRoute(
    {
      method: 'DELETE',
      path: NAMESPACE_PATH,
      summary: 'Delete a namespace and its memories',
      pathParams: inNamespace,
      body: noBody,
      responses: { 204: noBody, 404: refusal },
    },
    { auth: 'none' },
  ),

  commitMemory: defineRoute(
    {
      method: 'POST',
      path: `${NAMESPACE_PATH}/memories`,
      summary: 'Store a memory',
      pathParams: inNamespace,
      body: wire.memoryWrite,
      responses: { 201: wire.memoryWriteResponse, 400: refusal, 404: refusal },
    },
    { auth: 'none', repeatKey: 'id', maxBodyBytes },
  ),

  searchMemories: defineRoute(
    {
      method: 'POST',
      path: '/v1/search',
      summary: 'Search the named namespaces',
      body: wire.searchRequest,
      responses: { 200: wire.searchResponse, 400: refusal },
    },
    { auth: 'none', safeToRepeat: true, readOnly: true, maxBodyBytes },
  ),

  forgetMemory: defineRoute(
    {
      method: 'DELETE',
      path: '/v1/memories/:id',
      summary: 'Delete a memory, if it is in the namespace that asks',
      pathParams: z.object({ id: uuid }),
      body: wire.forgetRequest,
      responses: { 204: noBody, 403: refusal, 404: refusal },
    },
    { auth: 'none' },
  ),
};

/** Memory Plugin v1 as a ts-rest router. Each route of `v1` is named by its operation id. */
export const memoryContract = { v1 };

export type MemoryContract = typeof memoryContract;
