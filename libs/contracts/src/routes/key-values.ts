import * as z from 'zod';
import { defineGroup, defineRoute } from '../route/define-route.js';
import { errorBody } from '../wire/error-body.js';
import { acknowledgement, openObject } from '../wire/open.js';
import { opaqueJson, requiredText, timestamp, workspaceParams } from '../wire/scalars.js';

const entry = openObject({
  key: z.string(),
  value: opaqueJson,
  version: z.int().describe('Starts at 1, and rises with each write.'),
  expires_at: timestamp.optional(),
  updated_at: timestamp,
}).meta({ id: 'KeyValueEntry' });

const entryParams = workspaceParams.extend({ key: requiredText });

export const keyValueRoutes = defineGroup(() => ({
  list: defineRoute(
    {
      method: 'GET',
      path: '/workspaces/:id/memory',
      summary: "List a workspace's key-value entries, by key",
      pathParams: workspaceParams,
      responses: { 200: z.array(entry) },
    },
    { auth: 'workspace' },
  ),

  get: defineRoute(
    {
      method: 'GET',
      path: '/workspaces/:id/memory/:key',
      summary: 'Read a key-value entry',
      pathParams: entryParams,
      responses: { 200: entry, 404: errorBody },
    },
    { auth: 'workspace' },
  ),

  set: defineRoute(
    {
      method: 'POST',
      path: '/workspaces/:id/memory',
      summary: 'Store a JSON value under a key',
      pathParams: workspaceParams,
      body: z.object({
        key: requiredText,
        value: opaqueJson.refine((value) => value !== undefined, 'is required'),
        ttl_seconds: z.int().optional().describe('Without it, the entry does not expire.'),
        if_match_version: z
          .int()
          .optional()
          .describe('Write only over this version. 0 only creates.'),
      }),
      responses: {
        200: acknowledgement('ok').extend({ key: z.string(), version: z.int() }),
        409: errorBody.extend({ expected_version: z.int(), current_version: z.int().nullable() }),
      },
    },
    { auth: 'workspace', destructive: true },
  ),

  remove: defineRoute(
    {
      method: 'DELETE',
      path: '/workspaces/:id/memory/:key',
      summary: 'Delete a key-value entry, if it is there',
      pathParams: entryParams,
      responses: { 200: acknowledgement('deleted') },
    },
    { auth: 'workspace', safeToRepeat: true },
  ),
}));
