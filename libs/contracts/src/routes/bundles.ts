import { defineGroup, defineRoute } from '../route/define-route.js';
import { bundle, bundleDraft, importedBundle } from '../wire/bundle.js';
import { errorBody } from '../wire/error-body.js';
import { workspaceParams } from '../wire/scalars.js';

export const bundleRoutes = defineGroup(() => ({
  export: defineRoute(
    {
      method: 'GET',
      path: '/bundles/export/:id',
      summary: 'Export a workspace and everything under it',
      description: 'Secret values are left out. Only the hub includes memories and schedules.',
      pathParams: workspaceParams,
      responses: { 200: bundle, 404: errorBody },
    },
    { auth: 'admin', timeoutMs: 600_000 },
  ),

  import: defineRoute(
    {
      method: 'POST',
      path: '/bundles/import',
      summary: 'Create workspaces from a bundle',
      description:
        'They get new ids, and the top one becomes a root. The hub creates all or none. On Molecule a failure is also a 201: read each `status`.',
      body: bundleDraft,
      responses: { 201: importedBundle },
    },
    { auth: 'admin', timeoutMs: 600_000, maxBodyBytes: 256 * 1024 * 1024 },
  ),
}));
