import { temporaryStore, type TemporaryStore } from '@ligand/server-kit/testing';
import { startProgram } from './run-program.js';

/** What every test hub has in its environment. */
export const HUB_ENV = { RATE_LIMIT: '10000000' } as const;

/** A store on which the bundled hub has started once. The bundles may be older than the source. */
export function bundleStore(): Promise<TemporaryStore> {
  return temporaryStore({
    name: 'hub-bundle',
    sources: ['apps/hub', 'libs/memory', 'libs/server-kit'].map(
      (project) => new URL(`../../../${project}/dist/js`, import.meta.url),
    ),
    async prepare(dataDir) {
      const hub = startProgram('ligand', ['hub', '--port', '0', '--data', dataDir]);
      await hub.printed(/listening on/);
      await hub.stop();
    },
  });
}
