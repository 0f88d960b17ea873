// Keeps the build log off the first screen of `npm start`, unless the build fails.
import { spawnSync } from 'node:child_process';

const [script = 'bundle'] = process.argv.slice(2);

console.error('Building...');
const build = spawnSync(`npm run ${script}`, { shell: true, encoding: 'utf8' });
if (build.status !== 0) {
  console.error(build.stdout, build.stderr);
  process.exitCode = 1;
}
