import { claudeCode } from './claude-code.js';
import { codex } from './codex.js';
import { gemini } from './gemini.js';
import type { HostFacts } from './host-facts.js';
import { opencode } from './opencode.js';

/** The built-in runtimes, in the order in which `ligand init` gives out roles. */
export const hosts: readonly HostFacts[] = [claudeCode, codex, gemini, opencode];

export const hostOf = (runtime: string): HostFacts | undefined =>
  hosts.find((host) => host.runtime === runtime);
