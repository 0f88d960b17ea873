import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { networkInterfaces } from 'node:os';
import { join } from 'node:path';
import { shellLine } from '@ligand/std/text';
import { watchProgram, type Program, type ProgramOptions } from '@ligand/testing';
import { onTestFinished } from 'vitest';

export type HostName =
  'claude' | 'claude-agent-acp' | 'codex' | 'codex-acp' | 'gemini' | 'opencode';

/** The pinned copy of a host. It is given out only where it cannot reach the network. */
export function hostPath(name: HostName): string {
  const folder = process.env.LIGAND_TEST_HOSTS;
  const addresses = Object.values(networkInterfaces()).flat();
  if (!folder || addresses.some((address) => !address?.internal))
    throw new Error('Run these tests with "npm run test:hosts", which isolates the hosts.');
  const path = join(folder, name);
  if (!existsSync(path)) throw new Error(`${path} is missing. Delete its install, and run again.`);
  return path;
}

/** Starts a host with `env` alone. It is ended with the test, as is all of its process group. */
export function startHost(name: HostName, args: string[], options: ProgramOptions): Program {
  return start(name, hostPath(name), args, options);
}

/** Starts a host in a terminal, as a person does. */
export function openHost(name: HostName, args: string[], options: ProgramOptions): Program {
  return openInTerminal([hostPath(name), ...args], options);
}

/** All that the program shows is on `stdout`, and `stdin` is its keyboard. */
export function openInTerminal(words: string[], { env, cwd }: ProgramOptions): Program {
  const command = `stty cols 120 rows 40; exec ${shellLine(words)}`;
  const args = ['--quiet', '--flush', '--return', '--command', command, '/dev/null'];
  return start(words[0], 'script', args, { env: { ...env, TERM: 'xterm-256color' }, cwd });
}

function start(name: string, program: string, args: string[], { env, cwd }: ProgramOptions) {
  const child = spawn(program, args, { env, cwd, detached: true });
  const host = watchProgram(name, child);
  const signalGroup = (signal: NodeJS.Signals) => {
    try {
      process.kill(-child.pid!, signal);
    } catch {
      // It has ended.
    }
  };
  onTestFinished(async () => {
    signalGroup('SIGTERM');
    await Promise.race([host.ended, new Promise((resolve) => setTimeout(resolve, 5000).unref())]);
    signalGroup('SIGKILL');
  });
  return host;
}
