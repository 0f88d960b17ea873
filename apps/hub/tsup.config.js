import { bundleOptions } from '../../tsup.base.js';

export default {
  ...bundleOptions,
  entry: ['src/index.ts', 'src/audit/stored-chains.ts', 'src/local.ts', 'src/unserved.ts'],
};
