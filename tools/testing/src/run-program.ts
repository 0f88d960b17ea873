import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { TEST_FLAGS } from './node-flags.js';

/** The path of a command that the workspace installs, such as `ligand`. */
export function binPath(name: string): string {
  return fileURLToPath(new URL(`../../../node_modules/.bin/${name}`, import.meta.url));
}

export interface ProgramOptions {
  /** All that the program gets besides `PATH`, so that a developer's own settings never reach it. */
  env?: Record<string, string | undefined>;
  cwd?: string;
}

export interface Outcome {
  code: number | null;
  stdout: string;
  stderr: string;
}

/** One of Ligand's commands, running as a real process. */
export interface Program {
  readonly child: ChildProcessWithoutNullStreams;
  /** What it has printed so far. */
  readonly output: Omit<Outcome, 'code'>;
  readonly ended: Promise<Outcome>;
  /** Resolves once it has printed a match on either stream, and rejects if it ends first. */
  printed(pattern: RegExp): Promise<RegExpExecArray>;
  stop(signal?: NodeJS.Signals): Promise<Outcome>;
}

export function startProgram(
  name: string,
  args: string[],
  { env, cwd }: ProgramOptions = {},
): Program {
  const child = spawn(process.execPath, [...TEST_FLAGS, binPath(name), ...args], {
    env: { PATH: process.env.PATH, ...env },
    cwd,
  });
  return watchProgram(name, child);
}

/** Follows a process that has just been started. */
export function watchProgram(name: string, child: ChildProcessWithoutNullStreams): Program {
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'] as const) {
    child[stream].setEncoding('utf8').on('data', (text: string) => (output[stream] += text));
  }
  const ended = once(child, 'close').then(([code]) => ({ code: code as number | null, ...output }));

  return {
    child,
    output,
    ended,
    printed: (pattern) =>
      new Promise((resolve, reject) => {
        const look = (): void => {
          const match = pattern.exec(output.stdout) ?? pattern.exec(output.stderr);
          if (match) resolve(match);
        };
        child.stdout.on('data', look);
        child.stderr.on('data', look);
        look();
        void ended.then(({ code, stderr }) =>
          reject(
            new Error(
              `${name} ended with ${String(code)} before it printed ${String(pattern)}:\n${stderr}`,
            ),
          ),
        );
      }),
    stop(signal = 'SIGTERM') {
      child.kill(signal);
      return ended;
    },
  };
}

/** Runs a command to its end, with `input` on its stdin. */
export function runProgram(
  name: string,
  args: string[],
  options: ProgramOptions & { input?: string } = {},
): Promise<Outcome> {
  const { child, ended } = startProgram(name, args, options);
  // The program may end without reading.
  child.stdin.on('error', () => undefined).end(options.input);
  return ended;
}
