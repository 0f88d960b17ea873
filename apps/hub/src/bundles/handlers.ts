import type { HandlersOf, HubContext } from '../hub-context.js';
import { exportBundle } from './export.js';
import { importBundle } from './import.js';

export function bundleHandlers(hub: HubContext): HandlersOf<'bundles'> {
  return {
    export: async ({ params }) => ({ status: 200, body: await exportBundle(hub, params.id) }),
    import: async ({ body }) => ({ status: 201, body: await importBundle(hub, body) }),
  };
}
