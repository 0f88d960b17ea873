import * as z from 'zod';
import { defineGroup, defineRoute } from '../route/define-route.js';
import { errorBody } from '../wire/error-body.js';
import { acknowledgement } from '../wire/open.js';
import { pageLimit, requiredText, textUpTo, uuid, workspaceParams } from '../wire/scalars.js';
import { memoryScope, scopedMemory } from '../wire/scoped-memory.js';

const namespace = textUpTo(50).optional();

export const memoryRoutes = defineGroup(() => ({
  commit: defineRoute(
    {
      method: 'POST',
      path: '/workspaces/:id/memories',
      summary: 'Store a memory for oneself, the team or everyone',
      description: 'Secrets are redacted first. Only a root workspace may write GLOBAL.',
      pathParams: workspaceParams,
      body: z.object({
        content: requiredText,
        scope: memoryScope,
        namespace: namespace.describe('A label to filter by. `general` by default.'),
      }),
      responses: {
        201: scopedMemory.pick({ id: true, scope: true, namespace: true }),
        403: errorBody,
      },
    },
    { auth: 'workspace' },
  ),

  search: defineRoute(
    {
      method: 'GET',
      path: '/workspaces/:id/memories',
      summary: 'Search memories, or list the newest',
      pathParams: workspaceParams,
      query: z.object({
        scope: memoryScope
          .optional()
          .describe("When absent, the workspace's own memories of every scope."),
        q: z.string().optional().describe('Words that must all occur.'),
        namespace,
        limit: pageLimit(50, 50),
      }),
      responses: { 200: z.array(scopedMemory) },
    },
    { auth: 'workspace', ignoredWhenInvalid: ['query.scope', 'query.namespace', 'query.limit'] },
  ),

  remove: defineRoute(
    {
      method: 'DELETE',
      path: '/workspaces/:id/memories/:memoryId',
      summary: "Delete one of the workspace's own memories",
      pathParams: workspaceParams.extend({ memoryId: uuid }),
      responses: { 200: acknowledgement('deleted'), 404: errorBody },
    },
    { auth: 'workspace' },
  ),
}));
