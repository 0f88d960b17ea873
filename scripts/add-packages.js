// Installs packages of this clone, and those that they build on, into the project in the current folder.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';

const VENDOR = 'vendor/ligand';
const root = join(import.meta.dirname, '..');
const project = process.cwd();

function fail(message) {
  console.error(message);
  process.exit(1);
}

/** Gives what the command printed, unless that is shown. A failure ends this program. */
function run(spawn, cwd, command, args, stdout = 'inherit') {
  const stdio = ['ignore', stdout, 'inherit'];
  const result = spawn(command, args, { cwd, stdio, encoding: 'utf8', maxBuffer: 2 ** 26 });
  if (result.status !== 0)
    fail(`${command} ${args[0]} failed.\n${result.error ?? result.stdout ?? ''}`);
  return result.stdout;
}

const { positionals, values } = parseArgs({
  options: { 'no-build': { type: 'boolean' } },
  allowPositionals: true,
});
if (positionals.length === 0) fail('Name the packages to add, such as: client agent');
if (project === root || !existsSync('package.json'))
  fail("Run this in your own project's folder, beside its package.json.");

if (!values['no-build']) {
  run(spawnSync, root, process.execPath, ['scripts/ensure-installed.js']);
  run(spawnSync, root, process.execPath, ['scripts/bundle-quietly.js', 'build']);
}
// On Windows npm is a batch file, which Node alone cannot start.
const { default: crossSpawn } = await import('cross-spawn');
const npm = (cwd, args, stdout) => run(crossSpawn.sync, cwd, 'npm', args, stdout);

const manifests = Object.values(JSON.parse(npm(root, ['pkg', 'get', '--workspaces'], 'pipe')));
const published = new Map(manifests.filter((one) => !one.private).map((one) => [one.name, one]));
const names = new Set(positionals.map((name) => `@ligand/${name.replace('@ligand/', '')}`));
for (const name of names)
  if (!published.has(name))
    fail(`There is no ${name}. Choose from: ${[...published.keys()].join(', ')}`);

// The packages only work at one version, so those that were added before are brought up to date.
const own = JSON.parse(readFileSync('package.json', 'utf8').trimStart());
const addDependencies = (dependencies = {}) => {
  for (const name of Object.keys(dependencies)) if (published.has(name)) names.add(name);
};
addDependencies({ ...own.dependencies, ...own.devDependencies });
for (const name of names) addDependencies(published.get(name).dependencies);

mkdirSync(VENDOR, { recursive: true });
const workspaces = [...names].map((name) => `--workspace=${name}`);
const pack = ['pack', '--json', '--pack-destination', join(project, VENDOR), ...workspaces];
const tarballs = Object.values(JSON.parse(npm(root, pack, 'pipe')));
npm(project, ['install', ...tarballs.map(({ filename }) => `./${VENDOR}/${filename}`)]);
