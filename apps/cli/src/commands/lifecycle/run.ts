import { confirm } from '@ligand/cli-adapter/internal';
import { connectToAgent, type Team } from '../../connect-to-team.js';
import type { HubFlags } from '../../hub-options.js';
import { printResult } from '../../print-result.js';
import { counted } from '../../wording.js';

export interface RemoveFlags extends HubFlags {
  purge?: boolean;
  yes?: boolean;
}

const withThoseBelow = (name: string, below: number): string =>
  below > 0 ? `${name} and ${counted(below, 'agent')} under it` : name;

export async function pause(wanted: string, flags: HubFlags): Promise<void> {
  const { admin, agent, name, params } = await connectToAgent(flags, wanted);
  if (agent.status === 'paused')
    return printResult(flags, { status: 'paused', paused_count: 0 }, `${name} is paused already.`);
  const paused = await admin.lifecycle.pause({ params });
  await printResult(flags, paused, `Paused ${withThoseBelow(name, paused.paused_count - 1)}.`);
}

export async function resume(wanted: string, flags: HubFlags): Promise<void> {
  const { admin, agent, name, params } = await connectToAgent(flags, wanted);
  if (agent.status !== 'paused')
    return printResult(flags, { status: agent.status, resumed_count: 0 }, `${name} is not paused.`);
  const resumed = await admin.lifecycle.resume({ params });
  await printResult(flags, resumed, `Resumed ${withThoseBelow(name, resumed.resumed_count - 1)}.`);
}

export async function restart(wanted: string, flags: HubFlags): Promise<void> {
  const { admin, agent, name, params } = await connectToAgent(flags, wanted);
  const restarted = await admin.lifecycle.restart({ params, body: {} });
  const text =
    agent.runtime === 'external'
      ? `${name} has been sent a restart message. No runner has its process, so restart that yourself.`
      : `${name} is restarting.`;
  await printResult(flags, restarted, text);
}

export async function remove(wanted: string, flags: RemoveFlags): Promise<void> {
  const { admin, agents, name, params } = await connectToAgent(flags, wanted);
  const below = countBelow(agents, params.id);
  if (!flags.yes) await confirm(process, `remove ${withThoseBelow(name, below)}`);
  const removed = await admin.workspaces.remove({
    params,
    query: { confirm: below > 0, purge: flags.purge },
  });
  await printResult(flags, removed, `Removed ${withThoseBelow(name, removed.cascade_deleted)}.`);
}

function countBelow(agents: Team['agents'], id: string): number {
  const subtree = new Set([id]);
  for (const parent of subtree)
    for (const agent of agents) if (agent.parent_id === parent) subtree.add(agent.id);
  return subtree.size - 1;
}
