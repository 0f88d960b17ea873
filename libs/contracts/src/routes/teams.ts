import * as z from 'zod';
import { defineGroup, defineRoute, noBody } from '../route/define-route.js';
import { errorBody } from '../wire/error-body.js';
import { acknowledgement, openObject } from '../wire/open.js';
import { workspaceParams } from '../wire/scalars.js';

export const teamRoutes = defineGroup(() => ({
  expand: defineRoute(
    {
      method: 'POST',
      path: '/workspaces/:id/expand',
      summary: 'Expand a workspace into its team',
      description:
        "The hub shows the children. Molecule creates those that the workspace's template lists, again on each call.",
      pathParams: workspaceParams,
      body: noBody,
      responses: {
        200: acknowledgement('expanded').extend({
          children: z.array(openObject({ id: z.string(), name: z.string(), role: z.string() })),
        }),
        404: errorBody,
      },
    },
    { auth: 'workspace' },
  ),

  collapse: defineRoute(
    {
      method: 'POST',
      path: '/workspaces/:id/collapse',
      summary: 'Collapse a team, which on Molecule removes the children',
      description:
        "The hub only hides them. To fold a team on any server, set the workspace's `collapsed`.",
      pathParams: workspaceParams,
      body: noBody,
      responses: {
        200: acknowledgement('collapsed').extend({
          removed: z.array(z.string()).describe('Their names.'),
        }),
      },
    },
    { auth: 'workspace', destructive: true },
  ),
}));
