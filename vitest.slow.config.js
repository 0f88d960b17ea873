import { configDefaults } from 'vitest/config';
import usual from './vitest.config.js';

export default {
  ...usual,
  test: {
    ...usual.test,
    include: usual.test.include.map((pattern) => pattern.replace('.test.', '.slow.test.')),
    exclude: configDefaults.exclude,
    maxWorkers: '100%',
  },
};
