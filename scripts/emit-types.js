// Checks the package in the current folder, or with --all every one, and emits its declarations.
// TypeScript 7 does that several times as fast as version 5, which stays for the tools that need its API.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { root, workspacesWith } from './workspaces.js';

const tsc = join(root, 'node_modules/typescript-native/bin/tsc');
const folders = process.argv.includes('--all') ? workspacesWith('types') : ['.'];
const projects = folders.map((folder) => join(folder, 'tsconfig.types.json'));
// One thread keeps the projects in order, and other work is using the other cores.
const { status } = spawnSync(
  process.execPath,
  [tsc, '--build', '--force', '--singleThreaded', ...projects],
  { stdio: 'inherit' },
);
process.exitCode = status ?? 1;
