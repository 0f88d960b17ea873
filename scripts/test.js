// `npm test`. The tests need only the bundles, so the type check and the drift gate run beside them.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';

/** Says whether the script passed. With a `log`, its output goes there. */
async function passes(args, log) {
  const child = spawn(process.execPath, args, { stdio: log ? 'pipe' : 'inherit' });
  const output = log && Promise.all([text(child.stdout), text(child.stderr)]);
  const [status] = await once(child, 'close');
  log?.push(...(await output));
  return status === 0;
}

async function passesGate(log) {
  return (
    (await passes(['scripts/emit-types.js', '--all'], log)) &&
    passes(['tools/snapshot/dist/js/main.js'], log)
  );
}

console.error('Building...');
if (!(await passes(['scripts/bundle-all.js']))) process.exit(1);

const log = [];
const verdicts = await Promise.all([
  passesGate(log),
  passes(['node_modules/vitest/vitest.mjs', 'run', ...process.argv.slice(2)]),
]);
process.stdout.write(log.join(''));
process.exitCode = verdicts.every(Boolean) ? 0 : 1;
