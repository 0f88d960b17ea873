import { bundleOptions } from '../../tsup.base.js';
import { embedConsole } from '../console/embed.js';

export default {
  ...bundleOptions,
  esbuildPlugins: [embedConsole],
  entry: [
    'src/index.ts',
    'src/observe/audit/stored-chains.ts',
    'src/hub-worker.ts',
    'src/local.ts',
    'src/serve/unserved.ts',
    // Not exported. Tests start hubs from it, on a database that is open already.
    'src/serve/start-hub.ts',
  ],
};
