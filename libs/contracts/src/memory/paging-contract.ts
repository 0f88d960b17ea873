import * as z from 'zod';
import { defineRoute } from '../route/define-route.js';
import { openObject } from '../wire/open.js';
import { timestamp, uuid } from '../wire/scalars.js';
import { memoryContract } from './memory-contract.js';
import * as wire from './wire.js';

const ROOT = '/ligand/v1/paging';
const MEMORIES_PATH = `${ROOT}/namespaces/:name/memories`;
const { commitMemory } = memoryContract.v1;

const paging = {
  getPaging: defineRoute(
    {
      method: 'GET',
      path: ROOT,
      summary: 'Say that the plugin has the paging extension',
      responses: {
        200: openObject({ paging: z.literal(true), ranking: z.boolean().optional() }),
        404: wire.memoryErrorBody,
      },
    },
    { auth: 'none' },
  ),

  scanMemories: defineRoute(
    {
      method: 'GET',
      path: MEMORIES_PATH,
      summary: "Read a page of a namespace's memories, in the order of their ids",
      description: 'A page shorter than `limit` is the last. An unknown namespace is empty.',
      pathParams: commitMemory.pathParams,
      query: z.object({
        after: uuid.optional().describe('The last id of the page before.'),
        limit: z.int().min(1).max(1000).default(100),
      }),
      responses: { 200: wire.searchResponse },
    },
    { auth: 'none' },
  ),

  importMemory: defineRoute(
    {
      method: 'POST',
      path: MEMORIES_PATH,
      summary: 'Store a memory with the time at which it was first written',
      pathParams: commitMemory.pathParams,
      body: wire.memoryWrite.extend({ id: uuid, created_at: timestamp }),
      responses: commitMemory.responses,
    },
    { auth: 'none', safeToRepeat: true, maxBodyBytes: commitMemory.metadata.maxBodyBytes },
  ),

  rankMemories: defineRoute(
    {
      method: 'POST',
      path: `${ROOT}/ranking`,
      summary: "Find the memories that have any of a query's words, the most relevant first",
      description: 'Those that have all the words score at least 1.',
      body: wire.searchRequest.omit({ embedding: true }),
      responses: { 200: wire.searchResponse, 404: wire.memoryErrorBody },
    },
    { auth: 'none', safeToRepeat: true },
  ),
};

/** What a complete export, a faithful import and a question need, and v1 lacks. A plugin may leave it out. */
export const memoryPagingContract = { paging };

export type MemoryPagingContract = typeof memoryPagingContract;
