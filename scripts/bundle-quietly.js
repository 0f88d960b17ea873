// Keeps the build log off the first screen of `npm start`, unless the build fails.
import { spawnSync } from 'node:child_process';

console.error('Building...');
const build = spawnSync('npm run bundle', { shell: true, encoding: 'utf8' });
if (build.status !== 0) {
  console.error(build.stdout, build.stderr);
  process.exitCode = 1;
}
