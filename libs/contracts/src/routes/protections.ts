import * as z from 'zod';
import { defineGroup, defineRoute, noBody } from '../route/define-route.js';
import { errorBody } from '../wire/error-body.js';
import { acknowledgement, openEnum, openObject } from '../wire/open.js';
import { requiredText, workspaceParams } from '../wire/scalars.js';

const KINDS = ['field', 'secret', 'config', 'file', 'plugin', 'schedule', 'channel'] as const;

export const protectionRoutes = defineGroup(() => ({
  list: defineRoute(
    {
      method: 'GET',
      path: '/workspaces/:id/protections',
      summary: 'List what an admin set in a workspace, and its agent may not change',
      pathParams: workspaceParams,
      responses: {
        200: z.array(openObject({ kind: openEnum(KINDS), name: z.string() })),
        404: errorBody,
      },
    },
    { auth: 'workspace', hubOnly: true },
  ),

  lift: defineRoute(
    {
      method: 'DELETE',
      path: '/workspaces/:id/protections',
      summary: 'Let the agent change something that an admin set',
      pathParams: workspaceParams,
      query: z.object({
        kind: z.enum(KINDS),
        name: requiredText.describe("A field's name, a key, a path, a plugin's name or an id."),
      }),
      body: noBody,
      responses: { 200: acknowledgement('lifted'), 404: errorBody },
    },
    { auth: 'admin', hubOnly: true },
  ),
}));
