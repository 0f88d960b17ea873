import { bundleOptions } from '../../tsup.base.js';

export default [
  {
    ...bundleOptions,
    entry: ['src/index.ts', 'src/internal.ts', 'src/operator/index.ts'],
    clean: ['!main.js'],
  },
  // Hosts start the program for every session, and one file loads far sooner than hundreds.
  {
    ...bundleOptions,
    entry: ['src/main.ts'],
    clean: false,
    splitting: false,
    noExternal: [/./],
    banner: {
      js: "import { createRequire as requireAt } from 'node:module'; const require = requireAt(import.meta.url);",
    },
    esbuildOptions(options) {
      options.conditions = ['@ligand/source'];
    },
  },
];
