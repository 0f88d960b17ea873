import { bundleOptions } from '../../tsup.base.js';

export default {
  ...bundleOptions,
  entry: [
    'src/index.ts',
    'src/conformance/index.ts',
    'src/postgres.ts',
    'src/backfill/index.ts',
    'src/backfill/main.ts',
  ],
};
