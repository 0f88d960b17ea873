// The root's `prepare`: bundles the commands from source, so that the repository installs as one package.
import { execFileSync } from 'node:child_process';
import { readFile, rm } from 'node:fs/promises';
import { join, sep } from 'node:path';
import { build } from 'esbuild';
import { embedConsole } from '../apps/console/embed.js';
import { programOptions } from '../libs/mcp-adapter/program-options.js';

const root = join(import.meta.dirname, '..');
const outdir = join(root, 'dist');
const manifest = JSON.parse(await readFile(join(root, 'package.json'), 'utf8'));

/** There is no `@ligand/mcp-adapter` to resolve here: its program lies beside the other files. */
const launcherBeside = {
  name: 'launcher-beside',
  setup(bundle) {
    bundle.onLoad({ filter: /[\\/]local-launcher\.ts$/ }, async ({ path }) => {
      const source = await readFile(path, 'utf8');
      const contents = source.replace('@ligand/mcp-adapter/launcher', './molecule-mcp.js');
      return { contents, loader: 'ts' };
    });
  },
};

const shared = {
  absWorkingDir: root,
  outdir,
  bundle: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  conditions: ['@ligand/source'],
  // These read files, such as WebAssembly or a native addon, from their own folders.
  external: Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies }),
  plugins: [embedConsole, launcherBeside],
  banner: {
    js: `#!/usr/bin/env node
import { createRequire as requireAt } from 'node:module'; const require = requireAt(import.meta.url);`,
  },
};

/** Puts the database that a first start unpacks beside the commands. */
async function packEmptyCluster() {
  await build({ ...shared, entryPoints: { pack: 'libs/server-kit/src/pack-empty-cluster.ts' } });
  execFileSync(process.execPath, [join(outdir, 'pack.js')], { stdio: 'inherit' });
  await rm(join(outdir, 'pack.js'));
}

async function bundleCommands() {
  await rm(outdir, { recursive: true, force: true });
  await Promise.all([
    // Split, so that each subcommand loads only what it needs.
    build({
      ...shared,
      entryPoints: { ligand: 'apps/cli/src/main.ts', 'hub-worker': 'apps/hub/src/hub-worker.ts' },
      splitting: true,
    }),
    build({ ...shared, entryPoints: { a2a: 'libs/cli-adapter/src/main.ts' } }),
    build({
      ...shared,
      entryPoints: { 'molecule-mcp': 'libs/mcp-adapter/src/main.ts' },
      splitting: true,
      chunkNames: 'molecule-mcp-[hash]',
      minifyWhitespace: true,
      ...programOptions,
    }),
  ]);
  await packEmptyCluster();
}

// npm also runs `prepare` when a clone installs its own dependencies, and a clone runs the packages' bundles.
const { npm_command: command, INIT_CWD: startedIn } = process.env;
const isCloneInstall =
  ['ci', 'install'].includes(command) && `${startedIn}${sep}`.startsWith(root + sep);

if (!isCloneInstall) await bundleCommands();
