import { claudeCode } from './claude-code.js';
import { codex } from './codex.js';
import { gemini } from './gemini.js';
import type { HostFacts } from './host-facts.js';
import { opencode } from './opencode.js';

/** The built-in runtimes, in the order in which `ligand init` gives out roles. */
export const hosts: readonly HostFacts[] = [claudeCode, codex, gemini, opencode];

export const hostOf = (runtime: string): HostFacts | undefined =>
  hosts.find((host) => host.runtime === runtime);

/** The facts for a command that a user gave: those of the host that it names, or else none. */
export function hostForCommand(command: readonly string[] | string): HostFacts {
  const words = typeof command === 'string' ? command.trim().split(/\s+/) : command;
  const programs = words.map((word) => word.replace(/^.*[/\\]|@[\w.-]+$|\.(cmd|exe)$|["']/gi, ''));
  const known = hosts.find((host) => host.command.every((word) => programs.includes(word)));
  return (
    known ?? {
      runtime: 'acp',
      title: 'The agent',
      program: '',
      command: [''],
      npmPackage: '',
      signIn: 'Sign it in, or give the agent its key as a secret.',
    }
  );
}
