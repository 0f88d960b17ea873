import { bundleOptions } from '../../tsup.base.js';

export default {
  ...bundleOptions,
  entry: [
    'src/index.ts',
    'src/http.ts',
    'src/testing.ts',
    'src/database/beacon.ts',
    'src/database/postgres.ts',
  ],
};
