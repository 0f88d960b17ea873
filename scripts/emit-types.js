// Checks the package in the current folder and emits its declarations. TypeScript 7 does that several
// times as fast as version 5, which stays installed for the tools that need its API.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

const tsc = join(import.meta.dirname, '../node_modules/typescript-native/bin/tsc');
// Nx already runs several packages at once.
const { status } = spawnSync(
  process.execPath,
  [tsc, '-p', 'tsconfig.types.json', '--singleThreaded'],
  {
    stdio: 'inherit',
  },
);
process.exitCode = status ?? 1;
