import { bundleOptions } from '../../tsup.base.js';
import { embedConsole } from '../console/embed.js';

export default {
  ...bundleOptions,
  esbuildPlugins: [embedConsole],
  entry: ['src/index.ts', 'src/audit/stored-chains.ts', 'src/local.ts', 'src/unserved.ts'],
};
