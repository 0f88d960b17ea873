// Lets `npm start` and `npm test` work on a fresh clone, and after a pull that changed the lock file.
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json')) {
  console.error('Installing dependencies...');
  const install = spawnSync(
    'npm ci --include=dev --prefer-offline --no-audit --no-fund --loglevel=error',
    {
      shell: true,
      stdio: 'inherit',
    },
  );
  process.exitCode = install.status ?? 1;
}
