import { mkdir } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { LigandError } from '@ligand/contracts';
import { childEnv } from '../process/child-env.js';
import { findProgram } from '../process/find-program.js';
import { runCommand } from '../process/run-command.js';
import type { HostFacts } from './host-facts.js';
import { hostOf, hosts } from './registry.js';

const INSTALL_TIMEOUT_SECS = 15 * 60;

/** A coding agent that is on this machine. */
export interface FoundHost {
  readonly runtime: string;
  readonly title: string;
  /** The npm package that it still needs in order to be run, with its version. */
  readonly missingAdapter: string | undefined;
}

const adaptersDir = (env: NodeJS.ProcessEnv): string =>
  join(env.HOME ?? env.USERPROFILE ?? homedir(), '.ligand', 'adapters');

/** Where `installAdapter` puts programs. */
export const adaptersBin = (env: NodeJS.ProcessEnv): string =>
  join(adaptersDir(env), 'node_modules', '.bin');

/** The program that speaks ACP for a host: on the PATH, or where `installAdapter` put it. */
export function findAcpProgram(host: HostFacts, env: NodeJS.ProcessEnv): string | undefined {
  return findProgram(host.command[0], env, [adaptersBin(env)]);
}

export function installHint({ program, command, npmPackage }: HostFacts): string {
  const byInit = program === command[0] ? '' : '`ligand init --install`, or ';
  return `Install it with ${byInit}\`npm install --global ${npmPackage}\`.`;
}

/** Looks for coding agents on the PATH. It runs none of them. */
export function findHosts(env: NodeJS.ProcessEnv = process.env): FoundHost[] {
  return hosts.flatMap((host) => {
    const isReady = findAcpProgram(host, env) !== undefined;
    if (!isReady && !findProgram(host.program, env)) return [];
    const { runtime, title, npmPackage } = host;
    return { runtime, title, missingAdapter: isReady ? undefined : npmPackage };
  });
}

/** Installs a runtime's ACP adapter in `~/.ligand/adapters`, which needs no root. */
export async function installAdapter(
  runtime: string,
  env: NodeJS.ProcessEnv = process.env,
): Promise<void> {
  const host = hostOf(runtime);
  if (!host) throw new TypeError(`${runtime} is not a built-in runtime.`);
  const cwd = adaptersDir(env);
  await mkdir(cwd, { recursive: true });
  // Claude's adapter declares Node 22, and runs on 20.
  const flags = ['--save-exact', '--no-audit', '--no-fund', '--engine-strict=false'];
  const outcome = await runCommand(['npm', 'install', '--prefix', cwd, ...flags, host.npmPackage], {
    cwd,
    env: childEnv(env),
    timeoutSecs: INSTALL_TIMEOUT_SECS,
  });
  if ('output' in outcome) return;
  throw new LigandError({
    code: 'install_failed',
    message: `${host.npmPackage} was not installed: npm ${outcome.failure}. ${outcome.said}`.trim(),
    hint: `Try again, or run \`npm install --global ${host.npmPackage}\`.`,
  });
}
