import { bundleOptions } from '../../tsup.base.js';

export default {
  ...bundleOptions,
  entry: [
    'src/main.ts',
    'src/chaos/{main,worker}.ts',
    'src/benchmarks/*.ts',
    'src/throughput/server.ts',
  ],
};
