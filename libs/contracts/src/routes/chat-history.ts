import * as z from 'zod';
import { defineGroup, defineRoute } from '../route/define-route.js';
import { fileReference } from '../wire/a2a.js';
import { openEnum, openObject } from '../wire/open.js';
import { pageLimit, timestamp, workspaceParams } from '../wire/scalars.js';

const chatHistoryMessage = openObject({
  id: z.string(),
  role: openEnum(['user', 'agent', 'system']).describe('`system` tells of a failure.'),
  content: z.string(),
  attachments: z.array(fileReference).nullish(),
  timestamp,
}).meta({ id: 'ChatHistoryMessage' });

export const chatHistoryRoutes = defineGroup(() => ({
  list: defineRoute(
    {
      method: 'GET',
      path: '/workspaces/:id/chat-history',
      summary: 'Read the conversation between an agent and its user, newest first',
      description: 'A message and the answer that was stored with it count as one towards `limit`.',
      pathParams: workspaceParams,
      query: z.object({
        limit: pageLimit(100, 1000),
        before_ts: timestamp.optional().describe('The oldest `timestamp` of the page before.'),
      }),
      responses: {
        200: openObject({
          messages: z.array(chatHistoryMessage).nullable(),
          reached_end: z.boolean(),
        }),
      },
    },
    { auth: 'workspace', since: '2026-05', ignoredWhenInvalid: ['query.limit', 'query.before_ts'] },
  ),
}));
