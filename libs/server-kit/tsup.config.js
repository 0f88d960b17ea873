import { bundleOptions } from '../../tsup.base.js';

export default {
  ...bundleOptions,
  entry: [
    'src/index.ts',
    'src/http.ts',
    'src/testing.ts',
    'src/beacon.ts',
    'src/pack-empty-cluster.ts',
    'src/database/postgres.ts',
  ],
  onSuccess: 'node dist/js/pack-empty-cluster.js',
};
