import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { createInterface } from 'node:readline/promises';
import { LigandError } from '@ligand/contracts';
import { findHosts, installAdapter, type FoundHost } from '@ligand/runner';
import { messageOf } from '@ligand/std/errors';
import { shellLine } from '@ligand/std/text';
import { firstTeam } from './first-team.js';

export interface InitFlags {
  /** Undefined to ask. */
  install?: boolean;
}

const say = (line: string): void => void process.stdout.write(`${line}\n`);

export async function runInit(file: string, flags: InitFlags): Promise<void> {
  const found = findHosts();
  if (found.length === 0) {
    throw new LigandError({
      code: 'no_host',
      message: 'None of Claude Code, Codex, Gemini CLI and opencode is on the PATH.',
      hint: 'Install one, sign in to it, and run `ligand init` again. `ligand demo` needs none.',
    });
  }
  say(`Found ${found.map(({ title }) => title).join(', ')}.`);
  if (existsSync(file)) say(`${file} is there already, and is left as it is.`);
  else write(file, found);
  for (const host of found) await offerAdapter(host, flags);
  say(`Run the team with: ${shellLine(['ligand', 'up', ...(file === 'team.yaml' ? [] : [file])])}`);
}

function write(file: string, found: readonly FoundHost[]): void {
  const dir = dirname(resolve(file));
  try {
    mkdirSync(dir, { recursive: true });
    const { PATH, HOME } = process.env;
    const head = spawnSync('git', ['rev-parse', '--verify', 'HEAD'], {
      cwd: dir,
      env: { PATH, HOME },
    });
    const runtimes = found.map(({ runtime }) => runtime);
    const team = { name: basename(dir) || 'Team', runtimes, hasRepository: head.status === 0 };
    writeFileSync(file, firstTeam(team), { flag: 'wx' });
  } catch (cause) {
    throw new LigandError({
      code: 'invalid_config',
      message: `${file} cannot be written: ${messageOf(cause)}`,
      hint: 'Name a file in a folder that you can write to.',
      cause,
    });
  }
  say(`Wrote ${file}, with a lead, a coder and a reviewer.`);
}

async function offerAdapter(host: FoundHost, { install }: InitFlags): Promise<void> {
  const { title, runtime, missingAdapter } = host;
  if (!missingAdapter) return;
  const need = `${title} needs the adapter ${missingAdapter}.`;
  if (install ?? (process.stdin.isTTY && (await confirm(`${need} Install it? [Y/n] `)))) {
    say(`Installing ${missingAdapter} in ~/.ligand/adapters...`);
    await installAdapter(runtime);
  } else {
    say(`${need} \`ligand init --install\` installs it.`);
  }
}

async function confirm(question: string): Promise<boolean> {
  const terminal = createInterface({ input: process.stdin, output: process.stdout });
  const answer = await terminal.question(question).catch(() => 'no');
  terminal.close();
  return /^(y|yes)?$/i.test(answer.trim());
}
