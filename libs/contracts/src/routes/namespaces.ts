import * as z from 'zod';
import { memoryKind } from '../memory/wire.js';
import { defineGroup, defineRoute } from '../route/define-route.js';
import { errorBody } from '../wire/error-body.js';
import { openEnum, openObject } from '../wire/open.js';
import { pageLimit, timestamp, workspaceParams } from '../wire/scalars.js';

const labelledNamespace = openObject({
  name: z.string(),
  kind: openEnum(['workspace', 'team', 'org']),
  label: z.string().describe('For people, as `Team (lead)`.'),
}).meta({ id: 'LabelledNamespace' });

const namespacedMemory = openObject({
  id: z.string(),
  namespace: z.string(),
  content: z.string(),
  kind: openEnum(memoryKind.options),
  source: z.string(),
  created_at: timestamp,
  expires_at: timestamp.nullish(),
  pin: z.boolean().optional(),
  score: z.number().nullish(),
}).meta({ id: 'NamespacedMemory' });

export const namespaceRoutes = defineGroup(() => ({
  list: defineRoute(
    {
      method: 'GET',
      path: '/workspaces/:id/v2/namespaces',
      summary: 'List the memory namespaces that a workspace may read and write',
      pathParams: workspaceParams,
      responses: {
        200: openObject({
          readable: z.array(labelledNamespace),
          writable: z.array(labelledNamespace),
        }),
        503: errorBody,
      },
    },
    { auth: 'workspace', since: '2026-05' },
  ),

  search: defineRoute(
    {
      method: 'GET',
      path: '/workspaces/:id/v2/memories',
      summary: 'Search the namespaces that a workspace may read, or list their newest memories',
      pathParams: workspaceParams,
      query: z.object({
        q: z.string().optional(),
        namespace: z.string().optional().describe('Only this one. All the readable by default.'),
        kind: memoryKind.optional(),
        limit: pageLimit(50, 100),
      }),
      responses: { 200: openObject({ memories: z.array(namespacedMemory) }), 503: errorBody },
    },
    { auth: 'workspace', since: '2026-05', ignoredWhenInvalid: ['query.kind', 'query.limit'] },
  ),
}));
