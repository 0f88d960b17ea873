import * as z from 'zod';
import { defineGroup, defineRoute } from '../route/define-route.js';
import { errorBody } from '../wire/error-body.js';
import { acknowledgement } from '../wire/open.js';
import { pageLimit, requiredText, textUpTo, uuid, workspaceParams } from '../wire/scalars.js';
import { memoryScope, scopedMemory } from '../wire/scoped-memory.js';

const namespace = textUpTo(50).optional();
const question = z.string().optional().describe('A question, or keywords.');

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
        201: scopedMemory.pick({ id: true, scope: true, namespace: true }).extend({
          redacted: z
            .array(z.string())
            .optional()
            .describe('The kind of each secret that was removed.'),
        }),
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
        q: z
          .string()
          .optional()
          .describe('Words that must all occur, unless `match` says otherwise.'),
        match: z
          .enum(['all', 'relevance'])
          .optional()
          .describe('With `relevance`, the hub ranks the memories that have any of the words.'),
        namespace,
        limit: pageLimit(50, 50),
      }),
      responses: { 200: z.array(scopedMemory) },
    },
    {
      auth: 'workspace',
      ignoredWhenInvalid: ['query.scope', 'query.match', 'query.namespace', 'query.limit'],
    },
  ),

  recall: defineRoute(
    {
      method: 'GET',
      path: '/workspaces/:id/memories/recall',
      summary: 'Rank the memories that a workspace may read, or list the newest of each scope',
      description: 'A text that was saved more than once is given once.',
      pathParams: workspaceParams,
      query: z.object({ q: question, scope: memoryScope.optional().describe('All by default.') }),
      responses: { 200: z.array(scopedMemory) },
    },
    { auth: 'workspace', hubOnly: true },
  ),

  searchAll: defineRoute(
    {
      method: 'GET',
      path: '/admin/memories',
      summary: "Rank all workspaces' memories, or list the newest",
      query: z.object({
        q: question,
        workspace_id: uuid.optional().describe('Only those that this workspace wrote.'),
        limit: pageLimit(100, 100),
      }),
      responses: { 200: z.array(scopedMemory) },
    },
    { auth: 'admin', hubOnly: true },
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
