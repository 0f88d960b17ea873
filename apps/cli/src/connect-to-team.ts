import { printable } from '@ligand/cli-adapter/internal';
import { LigandError, type ListedWorkspace, type PlatformApi } from '@ligand/contracts';
import { connectAsAdmin, type HubChoice } from './connect-as-admin.js';
import { requireWorkspace } from './find-workspace.js';

/** A running hub as its admin sees it. */
export interface Team {
  readonly url: string;
  readonly admin: PlatformApi;
  readonly agents: readonly ListedWorkspace[];
}

export async function connectToTeam(choice: HubChoice): Promise<Team> {
  const { url, admin } = await connectAsAdmin(choice);
  return { url, admin, agents: await admin.workspaces.list() };
}

/** The team, and the agent in it that a name or an id means. */
export async function connectToAgent(
  choice: HubChoice,
  wanted: string,
): Promise<Team & { agent: ListedWorkspace; name: string; params: { id: string } }> {
  const team = await connectToTeam(choice);
  const agent = requireWorkspace(team.agents, wanted);
  return { ...team, agent, name: printable(agent.name), params: { id: agent.id } };
}

/** What to call the sender or the target of something. Null is the user. */
export function nameOf(agents: Team['agents'], id: string | null): string {
  if (id === null) return 'user';
  return printable(agents.find((agent) => agent.id === id)?.name ?? 'a removed agent');
}

export async function requireTasks({ url, admin }: Team): Promise<void> {
  if ((await admin.health.check()).features?.includes('tasks')) return;
  throw new LigandError({
    code: 'not_supported',
    message: `The server at ${url} keeps no record of tasks, which this command needs.`,
    hint: "Use a current Ligand hub, or write to the agent in that server's own chat.",
  });
}
