import type { ChildProcessWithoutNullStreams } from 'node:child_process';
import { once } from 'node:events';
import { pause } from '@ligand/std/time';
import spawn from 'cross-spawn';
import { groupsBelow, listProcesses } from './list-processes.js';
import { GRACE_MS, guardGroups } from './watchdog.js';

const IS_WINDOWS = process.platform === 'win32';
const SCAN_EVERY_MS = 500;
const END_POLL_MS = 50;

/** A program with its arguments, or one line for the shell. */
export type Command = readonly string[] | string;

/** A process and all that it starts. None of them outlives {@link end}, or the runner. */
export class ProcessTree {
  static readonly #alive = new Set<ProcessTree>();
  static #scanning: NodeJS.Timeout | undefined;

  readonly child: ChildProcessWithoutNullStreams;
  /** How the first process ended, as in "It exited with code 3". Rejects if it could not start. */
  readonly exit: Promise<{ code: number | null; summary: string }>;
  /** Claude Code and opencode give each command a process group of its own, so there may be several. */
  #groups = new Set<number>();
  #ending: Promise<void> | undefined;

  constructor(command: Command, place: { cwd: string; env: NodeJS.ProcessEnv }) {
    const [program = '', ...args] = typeof command === 'string' ? [command] : command;
    const shell = typeof command === 'string';
    const options = { ...place, shell, detached: !IS_WINDOWS, windowsHide: true };
    this.child = spawn(program, args, options) as ChildProcessWithoutNullStreams;
    this.exit = once(this.child, 'exit').then((ending) => {
      const [code, signal] = ending as [number | null, string | null];
      const summary = signal ? `was ended by ${signal}` : `exited with code ${String(code)}`;
      return { code, summary };
    });
    // It may end without reading.
    this.child.stdin.on('error', () => undefined);
    // What it left behind would hold its output open.
    void this.exit.catch(() => undefined).then(() => this.end());
    if (!this.child.pid) return;
    this.#groups.add(this.child.pid);
    ProcessTree.#alive.add(this);
    ProcessTree.#guard();
  }

  /** Sends SIGTERM, and SIGKILL to what is still there after `graceMs`. */
  end(graceMs: number = GRACE_MS): Promise<void> {
    return (this.#ending ??= (IS_WINDOWS ? this.#endOnWindows() : this.#endGroups(graceMs)).then(
      () => {
        ProcessTree.#alive.delete(this);
        ProcessTree.#guard();
      },
    ));
  }

  async #endGroups(graceMs: number): Promise<void> {
    const deadline = performance.now() + graceMs;
    ProcessTree.#scan();
    this.#signal('SIGTERM');
    while (this.#groups.size > 0 && performance.now() < deadline) {
      await pause(END_POLL_MS);
      ProcessTree.#scan();
      this.#signal(0);
    }
    this.#signal('SIGKILL');
  }

  /** Windows has neither signals nor groups, and finds a process's children only while it lives. */
  async #endOnWindows(): Promise<void> {
    const { pid, exitCode } = this.child;
    if (!pid || exitCode !== null) return;
    const options = { stdio: 'ignore', windowsHide: true } as const;
    const killer = spawn('taskkill', ['/pid', String(pid), '/t', '/f'], options);
    await once(killer, 'exit').catch(() => this.child.kill());
  }

  #signal(signal: NodeJS.Signals | 0): void {
    for (const group of this.#groups) {
      try {
        process.kill(-group, signal);
      } catch {
        this.#groups.delete(group);
      }
    }
  }

  /** Once a process has died its children cannot be traced to it, so they are noted beforehand. */
  static #scan(): void {
    const all = listProcesses();
    if (!all) return;
    for (const tree of ProcessTree.#alive) tree.#groups = groupsBelow(tree.#groups, all);
    ProcessTree.#guard();
  }

  static #guard(): void {
    guardGroups([...ProcessTree.#alive].flatMap((tree) => [...tree.#groups]));
    if (ProcessTree.#alive.size === 0) {
      clearInterval(ProcessTree.#scanning);
      ProcessTree.#scanning = undefined;
    } else if (!IS_WINDOWS) {
      ProcessTree.#scanning ??= setInterval(() => ProcessTree.#scan(), SCAN_EVERY_MS).unref();
    }
  }
}
