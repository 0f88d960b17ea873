import { defineGroup, defineRoute } from '../route/define-route.js';
import { errorBody } from '../wire/error-body.js';
import { acknowledgement, openObject } from '../wire/open.js';
import { opaqueJson, opaqueObject, workspaceParams } from '../wire/scalars.js';

export const configRoutes = defineGroup(() => ({
  get: defineRoute(
    {
      method: 'GET',
      path: '/workspaces/:id/config',
      summary: "Read a workspace's settings document",
      pathParams: workspaceParams,
      responses: { 200: openObject({ data: opaqueJson.describe('`{}` when nothing is stored.') }) },
    },
    { auth: 'workspace' },
  ),

  update: defineRoute(
    {
      method: 'PATCH',
      path: '/workspaces/:id/config',
      summary: "Merge keys into a workspace's settings document",
      description:
        'The body is the patch itself. Each top-level key is replaced whole, and null is stored.',
      pathParams: workspaceParams,
      body: opaqueObject,
      responses: { 200: acknowledgement('updated'), 413: errorBody },
    },
    {
      auth: 'workspace',
      safeToRepeat: true,
      destructive: true,
      maxBodyBytes: 256 * 1024,
      ignoredWhenInvalid: ['body'],
    },
  ),
}));
