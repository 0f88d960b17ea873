import { bundleOptions } from '../../tsup.base.js';

export default {
  ...bundleOptions,
  entry: [
    'src/errors/index.ts',
    'src/text/index.ts',
    'src/json/index.ts',
    'src/time/index.ts',
    'src/lazy/index.ts',
    'src/fs/index.ts',
  ],
};
