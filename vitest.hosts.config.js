import usual from './vitest.config.js';

// `npm run test:hosts` installs the hosts, and runs this in a network namespace.
export default {
  ...usual,
  test: {
    ...usual.test,
    include: ['e2e/hosts/**/*.test.ts'],
    maxWorkers: 2,
    testTimeout: 300_000,
  },
};
