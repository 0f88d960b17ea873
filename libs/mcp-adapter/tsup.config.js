import { readFile } from 'node:fs/promises';
import { bundleOptions } from '../../tsup.base.js';

/**
 * Takes out what the program would load and never use: zod's other languages, all of ts-rest but
 * one symbol, and Ajv. The SDK needs that only for elicitation, which its small validator also does.
 * If the code comes to import a name that is left out, the build fails.
 */
const leaveOutUnused = {
  name: 'leave-out-unused',
  setup(build) {
    build.onLoad({ filter: /zod[\\/]v4[\\/]locales[\\/]index\.js$/ }, () => ({
      contents: "export { default as en } from './en.js';",
    }));
    build.onLoad({ filter: /@ts-rest[\\/]core[\\/]index\.esm\.mjs$/ }, () => ({
      contents: "export const ContractNoBody = Symbol('ContractNoBody');",
    }));
    build.onLoad({ filter: /server[\\/]dist[\\/]shimsNode\.mjs$/ }, () => ({
      contents: `export const { process } = globalThis;
        export { CfWorkerJsonSchemaValidator as DefaultJsonSchemaValidator }
          from '@modelcontextprotocol/server/validators/cf-worker';`,
    }));
  },
};

/**
 * Makes each group of the contract a getter, so that its schemas are built when it is first used.
 * An agent uses a few of them, and esbuild runs a module that is `require`d only at that call.
 */
const routesOnDemand = {
  name: 'routes-on-demand',
  setup(build) {
    build.onLoad({ filter: /platform-contract\.ts$/ }, async ({ path }) => {
      let contents = await readFile(path, 'utf8');
      const imports = contents.matchAll(/^import \{ (\w+Routes) \} from ('.+');/gm);
      for (const [statement, routes, file] of imports) {
        const field = new RegExp(`(\\w+): ${routes},`);
        if (!field.test(contents)) throw new Error(`${path} has no field for ${routes}.`);
        contents = contents
          .replace(statement, '')
          .replace(field, `get $1() { return require(${file}).${routes}; },`);
      }
      return { contents, loader: 'ts' };
    });
  },
};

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
    esbuildPlugins: [leaveOutUnused, routesOnDemand],
    esbuildOptions(options) {
      options.conditions = ['@ligand/source'];
      options.lineLimit = 200;
    },
  },
];
