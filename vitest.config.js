import { availableParallelism } from 'node:os';
import { configDefaults, defineConfig } from 'vitest/config';
import { TEST_FLAGS } from './tools/testing/src/node-flags.ts';

// `.ci/with-postgres` runs these, as the embedded database cannot stand in.
const needPostgres = process.env.LIGAND_TEST_DATABASE_URL ? [] : ['**/*.postgres.test.ts'];

export default defineConfig({
  // Tests import the other packages' source. Only the processes they start need a bundle.
  ssr: { resolve: { conditions: ['@ligand/source', 'node'] } },
  test: {
    include: ['{libs,apps,tools}/*/src/**/*.test.ts', '{examples,e2e}/src/**/*.test.ts'],
    // `npm run test:browser` and `npm run test:slow` run these.
    exclude: [...configDefaults.exclude, '**/*.{browser,slow}.test.ts', ...needPostgres],
    globalSetup: ['scripts/scratch-folder.js'],
    setupFiles: ['scripts/seed-property-tests.js'],
    // Generous: these only end a test that hangs. Speed is measured in benchmarks.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 60_000 } },
    // One more than the cores, as many tests wait for another process.
    maxWorkers: availableParallelism() + 1,
    // Loading the libraries and compiling PGlite costs more than most test files do.
    isolate: false,
    experimental: { fsModuleCache: true },
    execArgv: [...TEST_FLAGS],
  },
});
