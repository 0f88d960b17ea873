import * as z from 'zod';
import { defineGroup, defineRoute } from '../route/define-route.js';
import { openEnum, openObject } from '../wire/open.js';
import { opaqueJson, pageLimit, timestamp, workspaceParams } from '../wire/scalars.js';

const searchHit = openObject({
  kind: openEnum(['activity', 'memory']),
  id: z.string(),
  workspace_id: z.string(),
  label: z.string().describe("The row's type, or the memory's scope."),
  content: z.string().describe("The row's summary, or the memory's text."),
  method: z.string(),
  status: z.string(),
  created_at: timestamp,
  request_body: opaqueJson.optional(),
  response_body: opaqueJson.optional(),
}).meta({ id: 'SessionSearchHit' });

export const sessionSearchRoutes = defineGroup(() => ({
  search: defineRoute(
    {
      method: 'GET',
      path: '/workspaces/:id/session-search',
      summary: "Search a workspace's own log and memories, newest first",
      pathParams: workspaceParams,
      query: z.object({
        q: z.string().optional().describe('Part of any field, in any case.'),
        limit: pageLimit(50, 200),
      }),
      responses: { 200: z.array(searchHit) },
    },
    { auth: 'workspace', ignoredWhenInvalid: ['query.limit'] },
  ),
}));
