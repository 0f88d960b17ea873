import { existsSync } from 'node:fs';
import { delimiter } from 'node:path';
import type { AgentOptions } from '@ligand/agent';
import { shellLine } from '@ligand/std/text';
import { loadBriefing, type Briefing } from '../briefing/briefing.js';
import type { HostFacts, HostSettings, PermissionLevel } from '../hosts/host-facts.js';
import { adaptersBin, findAcpProgram } from '../hosts/installed.js';
import type { Member } from '../member/member.js';
import type { Command } from '../process/process-tree.js';
import { HostExit, HostProcess } from './host-process.js';
import { Sessions } from './sessions.js';
import { ToolServer } from './tool-server.js';

export interface HostChoice {
  readonly agent: AgentOptions;
  readonly command?: Command;
  readonly permissions?: PermissionLevel;
  readonly model?: string;
}

/** A host's process, and all that lives only as long as it does. */
export interface RunningHost {
  readonly process: HostProcess;
  readonly sessions: Sessions;
  readonly briefing: Briefing;
  stop(): Promise<void>;
}

/** Starts a host with the secrets, files and plugins that the member has now. */
export async function startHost(
  member: Member,
  host: HostFacts,
  choice: HostChoice,
  signal: AbortSignal,
): Promise<RunningHost> {
  const command = choice.command ?? ownCommand(host, member.env);
  const [inherited, briefing] = await Promise.all([
    member.secrets.environment(signal),
    loadBriefing(member, { identity: choice.agent, runtime: host.runtime, signal }),
  ]);
  const { permissions = 'ask', model } = choice;
  const settings: HostSettings = { permissions, model, pluginSettings: briefing.pluginSettings };
  const own = Object.entries(host.env?.(settings) ?? {}).filter(([, value]) => value);
  const env = {
    ...inherited,
    ...Object.fromEntries(own),
    ...bypassProxy(inherited),
    ...withAdapters(inherited),
  };

  const tools = new ToolServer();
  await tools.listen();
  try {
    const args = host.args?.(settings) ?? [];
    const whole =
      typeof command === 'string' ? `${command} ${shellLine(args)}` : [...command, ...args];
    const process = new HostProcess(whole, { cwd: member.cwd, env });
    return {
      process,
      briefing,
      sessions: new Sessions(member, process, tools, { ...briefing, host, settings }),
      stop: () => process.stop().finally(() => tools.close()),
    };
  } catch (error) {
    tools.close();
    throw error;
  }
}

function ownCommand(host: HostFacts, env: NodeJS.ProcessEnv): string[] {
  const [name, ...args] = host.command;
  const program = findAcpProgram(host, env);
  if (!program) throw new HostExit('could not start', `${name} is not on the PATH`, true);
  return [program, ...args];
}

/** A command of the user's may name an adapter that `ligand init` installed. */
function withAdapters(env: Record<string, string>): Record<string, string> {
  const [name = 'PATH', path = ''] = Object.entries(env).find(([key]) => /^path$/i.test(key)) ?? [];
  return existsSync(adaptersBin(env)) ? { [name]: `${path}${delimiter}${adaptersBin(env)}` } : {};
}

/** The team's tools are on loopback, which some hosts would send to the proxy too. */
function bypassProxy(env: Record<string, string>): Record<string, string> {
  if (!Object.keys(env).some((name) => /^(http|all)_proxy$/i.test(name))) return {};
  const list = [env.NO_PROXY ?? env.no_proxy, '127.0.0.1'].filter(Boolean).join(',');
  return { NO_PROXY: list, no_proxy: list };
}
