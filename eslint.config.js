import { join } from 'node:path';
import js from '@eslint/js';
import nx from '@nx/eslint-plugin';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';
import { floorPlan } from './tools/lint/index.js';

/** Imports point one way: each layer (a package's Nx tag) may use only `base` and those listed. */
const layers = {
  base: [],
  contracts: [],
  client: ['contracts'],
  format: ['contracts'],
  agent: ['contracts', 'client'],
  adapter: ['contracts', 'client', 'format', 'agent', 'adapter'],
  console: ['contracts', 'client', 'format'],
  'server-kit': ['contracts'],
  server: ['contracts', 'client', 'format', 'server-kit', 'server'],
  cli: ['contracts', 'client', 'format', 'agent', 'adapter', 'server', 'examples'],
  examples: ['contracts', 'client', 'agent', 'adapter', 'server'],
  testing: ['contracts', 'client', 'server-kit'],
};

/** The hub's wings. Each may use only those before it. */
const wings = [
  'base',
  'team',
  'messaging',
  'memory',
  'setup',
  'automation',
  'transfer',
  'observe',
  'serve',
];

const tests = ['**/*.test.ts', '**/test-support/**/*.ts'];

const boundaries = (alsoAllowed) => [
  'error',
  {
    // The client's own conditional import: Node's transport, or the browser's.
    allow: ['#transport', '#no-body'],
    checkDynamicDependenciesExceptions: ['@ligand/.*'],
    depConstraints: [
      { sourceTag: 'layer:tooling', onlyDependOnLibsWithTags: ['*'] },
      ...Object.entries(layers).map(([layer, allowed]) => ({
        sourceTag: `layer:${layer}`,
        onlyDependOnLibsWithTags: ['base', ...allowed, ...alsoAllowed].map(
          (name) => `layer:${name}`,
        ),
      })),
    ],
  },
];

export default defineConfig(
  { ignores: ['**/dist', '.nx', '**/tsup.config.bundled_*'] },
  js.configs.recommended,
  {
    files: ['**/*.js'],
    languageOptions: { globals: { console: 'readonly', process: 'readonly' } },
  },
  {
    files: ['**/*.ts', '**/*.tsx'],
    extends: [ts.configs.strictTypeChecked],
    languageOptions: {
      parserOptions: { project: './tsconfig.json', tsconfigRootDir: import.meta.dirname },
    },
    plugins: { '@nx': nx, 'floor-plan': floorPlan },
    rules: {
      '@nx/enforce-module-boundaries': boundaries([]),
      'floor-plan/no-import-cycle': 'error',
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/no-unused-vars': [
        'error',
        { ignoreRestSiblings: true, argsIgnorePattern: '^_' },
      ],
      '@typescript-eslint/restrict-template-expressions': [
        'error',
        { allowNumber: true, allowBoolean: true },
      ],
      // There are no enums here, and this rule is among the slowest.
      '@typescript-eslint/no-unsafe-enum-assignment': 'off',
      // Stdout may be carrying JSON-RPC, so nothing prints by accident.
      'no-console': ['error', { allow: ['error'] }],
    },
  },
  {
    files: ['apps/hub/src/**/*.ts'],
    ignores: [...tests, 'apps/hub/src/{index,local,hub-worker}.ts'],
    rules: {
      'floor-plan/wings': [
        'error',
        { root: join(import.meta.dirname, 'apps/hub/src'), order: wings },
      ],
    },
  },
  {
    files: ['libs/*-adapter/**/*.ts', 'libs/{runner,plugin-kit}/**/*.ts', 'examples/**/*.ts'],
    ignores: tests,
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: '^@ligand/[^/]+/internal',
              message: 'Our adapters use only what an outside author can. Make it public.',
            },
          ],
        },
      ],
    },
  },
  { files: ['examples/**/*.ts', 'tools/bench/**/*.ts'], rules: { 'no-console': 'off' } },
  {
    // The rule does not see that an annotated list types the methods of its items.
    files: ['libs/memory/src/conformance/checks/*.ts'],
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'off' },
  },
  {
    files: tests,
    extends: [ts.configs.disableTypeChecked],
    rules: {
      '@nx/enforce-module-boundaries': boundaries(['testing', 'client']),
      '@typescript-eslint/explicit-module-boundary-types': 'off',
      '@typescript-eslint/no-non-null-assertion': 'off',
    },
  },
);
