import { spawn } from 'node:child_process';
import type { Writable } from 'node:stream';
import { groupsBelow, readProcesses } from './list-processes.js';

/** How long a process gets between SIGTERM and SIGKILL. */
export const GRACE_MS = 5000;
/** Commands come in bursts, and starting a watchdog for each would slow them. */
const LINGER_MS = 10_000;

/** Its stdin closes when the runner dies, however that happens. The last line says what to end. */
const PROGRAM = `
let groups = [];
const signal = (name) => groups.filter((id) => { try { return process.kill(-id, name); } catch {} });
readline.createInterface(process.stdin)
  .on('line', (line) => (groups = JSON.parse(line)))
  .on('close', async () => {
    if (process.platform === 'win32')
      return groups.forEach((id) => child_process.spawnSync('taskkill', ['/pid', id, '/t', '/f']));
    const all = (${String(readProcesses)})(fs, child_process);
    if (all) groups = [...(${String(groupsBelow)})(new Set(groups), all)];
    groups = signal('SIGTERM');
    for (const until = Date.now() + ${GRACE_MS}; groups.length && Date.now() < until; groups = signal(0))
      await timers.promises.setTimeout(50);
    signal('SIGKILL');
  });`;

let pipe: Writable | undefined;
let lingering: NodeJS.Timeout | undefined;

/** Has these process groups, and no others, ended if this process dies. */
export function guardGroups(groups: readonly number[]): void {
  clearTimeout(lingering);
  if (groups.length > 0) pipe ??= startWatchdog();
  else lingering = setTimeout(stopWatchdog, LINGER_MS).unref();
  pipe?.write(`${JSON.stringify(groups)}\n`);
}

function startWatchdog(): Writable {
  const { SystemRoot, PATH } = process.env;
  // Detached, so that a Ctrl-C or a closed terminal does not take it along with the runner.
  const child = spawn(process.execPath, ['--eval', PROGRAM], {
    detached: true,
    windowsHide: true,
    env: { SystemRoot, PATH },
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  const { stdin } = child;
  const forget = (): void => {
    if (pipe === stdin) pipe = undefined;
  };
  child.on('error', forget).on('exit', forget).unref();
  return stdin.on('error', forget);
}

function stopWatchdog(): void {
  pipe?.end();
  pipe = undefined;
}
