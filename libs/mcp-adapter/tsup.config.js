import { bundleOptions } from '../../tsup.base.js';
import { programOptions } from './program-options.js';

export default [
  {
    ...bundleOptions,
    entry: ['src/index.ts', 'src/internal.ts', 'src/operator/index.ts'],
    clean: ['!program/**'],
  },
  // Hosts start the program for every session, and a few files load far sooner than hundreds.
  // What it imports on demand is split off, and so is not even parsed at the start.
  {
    ...bundleOptions,
    entry: ['src/main.ts'],
    outDir: 'dist/js/program',
    noExternal: [/./],
    // Names are kept, as errors and stack traces show them.
    minifyWhitespace: true,
    minifySyntax: true,
    banner: {
      js: "import { createRequire as requireAt } from 'node:module'; const require = requireAt(import.meta.url);",
    },
    esbuildOptions: (options) => void Object.assign(options, programOptions),
  },
];
