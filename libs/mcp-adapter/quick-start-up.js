import { readFile } from 'node:fs/promises';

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

/** The esbuild plugins that make any bundle of molecule-mcp start sooner. */
export const quickStartUp = [leaveOutUnused, routesOnDemand];
