import { bundleOptions } from '../../tsup.base.js';

export default {
  ...bundleOptions,
  entry: ['src/index.ts', 'src/internal.ts', 'src/formats/index.ts', 'src/openapi/index.ts', 'src/recording/index.ts'],
};
