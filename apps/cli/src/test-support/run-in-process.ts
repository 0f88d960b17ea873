import type { Outcome } from '@ligand/testing';
import { CommanderError, type Command } from 'commander';
import { vi } from 'vitest';
import { createProgram } from '../program.js';
import { reportFailure } from '../report-failure.js';

/**
 * Runs `ligand` without the cost of a process, with `env` as its whole environment. It borrows this
 * process's globals, so it is for commands that end by themselves, one at a time.
 */
export async function runInProcess(args: string[], env: NodeJS.ProcessEnv = {}): Promise<Outcome> {
  const output = { stdout: '', stderr: '' };
  const spies = (['stdout', 'stderr'] as const).map((stream) =>
    vi.spyOn(process[stream], 'write').mockImplementation((text, ...rest) => {
      output[stream] += String(text);
      (rest.at(-1) as (() => void) | undefined)?.();
      return true;
    }),
  );
  const before = { env: process.env, exitCode: process.exitCode };
  Object.assign(process, { env, exitCode: 0 });
  try {
    await neverExiting(createProgram())
      .parseAsync(args, { from: 'user' })
      .catch(async (error: unknown) => {
        if (error instanceof CommanderError) process.exitCode = error.exitCode;
        else await reportFailure(error);
      });
    return { code: Number(process.exitCode), ...output };
  } finally {
    Object.assign(process, before);
    for (const spy of spies) spy.mockRestore();
  }
}

function neverExiting(command: Command): Command {
  command.commands.forEach(neverExiting);
  return command.exitOverride();
}
