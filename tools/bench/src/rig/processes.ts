import { execFile, spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

export interface NodeProcess {
  readonly child: ChildProcessWithoutNullStreams;
  /** Rejects, with the last that it logged, when the process ends. Race it with a wait. */
  readonly ended: Promise<never>;
  readonly residentMb: () => Promise<number>;
  /** The most that it has had resident. Outside Linux, what it has now. */
  readonly peakMb: () => Promise<number>;
  readonly stop: () => Promise<void>;
}

/** The path of one of the workspace's commands. */
export function commandPath(name: string): string {
  const bench = import.meta.resolve('@ligand/bench/package.json');
  return fileURLToPath(new URL(`../../node_modules/.bin/${name}`, bench));
}

/** Starts Node with these variables and no others, so that a developer's own never reach it. */
export function startNode(args: string[], env: NodeJS.ProcessEnv = {}): NodeProcess {
  const child = spawn(process.execPath, args, { env });
  let log = '';
  child.stderr.setEncoding('utf8').on('data', (text: string) => (log = (log + text).slice(-2000)));
  // A write to a process that has ended is reported through `ended`.
  child.stdin.on('error', () => undefined);
  const closed = once(child, 'close');
  const ended = closed.then(() => Promise.reject(new Error(`${args[0]} ended.\n${log}`)));
  ended.catch(() => undefined);
  return {
    child,
    ended,
    residentMb: async () => (await residentKb(String(child.pid), /VmRSS:\s*(\d+)/)) / 1024,
    peakMb: async () => (await residentKb(String(child.pid), /VmHWM:\s*(\d+)/)) / 1024,
    async stop() {
      child.kill();
      await closed;
    },
  };
}

async function residentKb(pid: string, field: RegExp): Promise<number> {
  if (process.platform === 'linux')
    return Number(field.exec(await readFile(`/proc/${pid}/status`, 'utf8'))?.[1]);
  return Number((await promisify(execFile)('ps', ['-o', 'rss=', '-p', pid])).stdout);
}
