import usual from './vitest.config.js';

export default {
  ...usual,
  test: {
    ...usual.test,
    include: ['e2e/packaging/*.test.ts'],
    maxWorkers: '100%',
    maxConcurrency: 2,
    // An install with an empty cache waits for the registry.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
};
