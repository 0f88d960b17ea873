import { bundleOptions } from '../tsup.base.js';

export default {
  ...bundleOptions,
  entry: {
    'memory-plugin/map-store': 'src/memory-plugin/map-store.ts',
    'memory-plugin/serve': 'src/memory-plugin/serve.ts',
  },
};
