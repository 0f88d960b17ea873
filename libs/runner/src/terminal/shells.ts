import { createRequire } from 'node:module';
import { LigandError, type TerminalCommand, type TerminalReport } from '@ligand/contracts';
import { messageOf } from '@ligand/std/errors';
import type * as NodePty from '@lydell/node-pty';

const MOST_SHELLS = 8;
/** A shell is held back while so much of its output has yet to reach the reader. */
const MOST_UNACKNOWLEDGED = 256 * 1024;
/** Small pieces of output that come within this time share a frame. */
const BATCH_MS = 5;
const LONGEST_BATCH = 32 * 1024;

export type Pty = typeof NodePty;

/** It is optional, as it has a binary for each kind of machine. */
export function loadPty(): Pty {
  try {
    return createRequire(import.meta.url)('@lydell/node-pty') as Pty;
  } catch (cause) {
    throw new LigandError({
      code: 'no_terminal_support',
      message: `Terminals need the package @lydell/node-pty, which did not load: ${messageOf(cause).split('\n')[0] ?? ''}`,
      hint: 'Install Ligand again with its optional dependencies, or leave out --terminal.',
    });
  }
}

export interface ShellPlace {
  readonly pty: Pty;
  readonly cwd: string;
  readonly env: NodeJS.ProcessEnv;
}

interface Shell {
  readonly process: NodePty.IPty;
  unacknowledged: number;
}

/** The shells that admins have open in one folder. */
export class Shells {
  readonly #open = new Map<string, Shell>();

  constructor(
    private readonly place: ShellPlace,
    private readonly report: (report: TerminalReport) => void,
  ) {}

  obey(command: TerminalCommand): void {
    const { session } = command;
    const shell = this.#open.get(session);
    try {
      if (command.type === 'open') this.#start(session, command);
      else if (command.type === 'close') this.#close(session);
      else if (command.type === 'input') shell?.process.write(command.text);
      else if (command.type === 'resize') shell?.process.resize(command.cols, command.rows);
      else if (shell && (shell.unacknowledged -= command.length) < MOST_UNACKNOWLEDGED)
        shell.process.resume();
    } catch (error) {
      this.#close(session);
      this.report({ type: 'closed', session, error: messageOf(error) });
    }
  }

  closeAll(): void {
    for (const session of this.#open.keys()) this.#close(session);
  }

  #start(session: string, { cols, rows }: { cols: number; rows: number }): void {
    if (this.#open.size >= MOST_SHELLS)
      throw new Error(`This agent has ${MOST_SHELLS} terminals open. Close one first.`);
    const { pty, cwd, env } = this.place;
    const program =
      process.platform === 'win32' ? env.ComSpec || 'cmd.exe' : env.SHELL || '/bin/sh';
    const options = { name: 'xterm-256color', cols, rows, cwd, env };
    const shell = { process: pty.spawn(program, [], options), unacknowledged: 0 };
    this.#open.set(session, shell);

    let batch = '';
    const flush = (): void => {
      if (batch && this.#open.has(session)) this.report({ type: 'output', session, text: batch });
      batch = '';
    };
    shell.process.onData((text) => {
      if (!batch) setTimeout(flush, BATCH_MS);
      if ((batch += text).length >= LONGEST_BATCH) flush();
      if ((shell.unacknowledged += text.length) >= MOST_UNACKNOWLEDGED) shell.process.pause();
    });
    shell.process.onExit(() => {
      flush();
      if (this.#open.delete(session)) this.report({ type: 'closed', session });
    });
  }

  /** Hangs up, as closing a terminal's window does. */
  #close(session: string): void {
    const shell = this.#open.get(session);
    this.#open.delete(session);
    shell?.process.kill();
    shell?.process.resume();
  }
}
