import type { HandlersOf } from '../../team/access/handlers-of.js';
import type { BundleDeps } from './deps.js';
import { exportBundle } from './export.js';
import { importBundle } from './import.js';

export function bundleHandlers(hub: BundleDeps): HandlersOf<'bundles'> {
  return {
    export: async ({ params }) => ({ status: 200, body: await exportBundle(hub, params.id) }),
    import: async ({ body }) => ({ status: 201, body: await importBundle(hub, body) }),
  };
}
