import { bundleOptions } from '../../tsup.base.js';

export default {
  ...bundleOptions,
  entry: [
    'src/index.ts',
    'src/http.ts',
    'src/testing.ts',
    'src/beacon.ts',
    'src/database/postgres.ts',
  ],
};
