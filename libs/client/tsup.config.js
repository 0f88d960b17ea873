import { bundleOptions } from '../../tsup.base.js';

export default {
  ...bundleOptions,
  // Left for the user's runtime or bundler to resolve.
  external: ['#transport'],
  entry: [
    'src/index.ts',
    'src/internal.ts',
    'src/internal-proxy.ts',
    'src/msw/index.ts',
    'src/transport/node.ts',
    'src/transport/web.ts',
  ],
};
