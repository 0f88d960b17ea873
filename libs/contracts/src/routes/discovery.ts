import * as z from 'zod';
import { defineGroup, defineRoute } from '../route/define-route.js';
import { errorBody } from '../wire/error-body.js';
import { openObject } from '../wire/open.js';
import { opaqueJson, uuid, workspaceParams } from '../wire/scalars.js';
import { peer, workspaceStatus } from '../wire/workspace.js';

export const discoveryRoutes = defineGroup(() => ({
  discover: defineRoute(
    {
      method: 'GET',
      path: '/registry/discover/:id',
      summary: 'Look up one peer',
      pathParams: workspaceParams,
      responses: {
        200: openObject({
          id: z.string(),
          url: z.string(),
          name: z.string(),
          role: z.string().nullish(),
          status: workspaceStatus.optional(),
          agent_card: opaqueJson.optional(),
        }),
        403: errorBody,
        503: errorBody.extend({ status: workspaceStatus.optional() }),
      },
    },
    { auth: 'peer' },
  ),

  peers: defineRoute(
    {
      method: 'GET',
      path: '/registry/:id/peers',
      summary: "List a workspace's siblings, children and parent",
      pathParams: workspaceParams,
      query: z.object({
        q: z.string().optional().describe('Part of a name or role, in any case.'),
      }),
      responses: { 200: z.array(peer), 404: errorBody },
    },
    { auth: 'bearer', hubAuth: 'workspace' },
  ),

  checkAccess: defineRoute(
    {
      method: 'POST',
      path: '/registry/check-access',
      summary: 'Ask whether two workspaces may communicate',
      body: z.object({ caller_id: uuid, target_id: uuid }),
      responses: { 200: openObject({ allowed: z.boolean() }) },
    },
    {
      auth: 'none',
      safeToRepeat: true,
      readOnly: true,
      onlyTypeChecked: ['body.caller_id', 'body.target_id'],
    },
  ),
}));
