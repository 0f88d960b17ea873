import { join } from 'node:path';
import type { McpServer } from '@agentclientprotocol/sdk/unstable';
import { ApiError } from '@ligand/client';
import { renderPrompt, type Peer } from '@ligand/contracts';
import { messageOf } from '@ligand/std/errors';
import { teamTools } from '../acp/team-tools.js';
import type { Member } from '../member/member.js';
import { mirrorFiles, readText } from './files.js';
import { readPluginSettings, syncPlugins, type PluginSync } from './plugins.js';
import { describeSkills } from './skills.js';

const HOW_TO_WORK = `## Messages

Each message comes to you as a prompt that says who sent it. The final text of your turn is your reply, so end with the whole answer. No person is at your terminal.

When a task that you delegated is not answered at once, end your turn. You are woken when its answer arrives, and nothing is sent to whoever gave you the job until you have had every answer.`;

/** All that a host is told and given when it starts. */
export interface Briefing {
  readonly instructions: string;
  readonly pluginSettings: Readonly<Record<string, unknown>>;
  readonly mcpServers: readonly McpServer[];
  /** The names of the member's peers. It asks the platform only for an id that is new to it. */
  namesOf(ids: readonly string[]): Promise<ReadonlyMap<string, string>>;
}

/** Fetches a member's role, files and plugins. What the platform cannot give is left as it was. */
export async function loadBriefing(member: Member, options: PluginSync): Promise<Briefing> {
  const { self, config, logger, agent, cwd } = member;
  const { api, id } = self;
  const request = { params: { id }, signal: options.signal };
  const filesDir = join(config.configPath, 'files');
  const orWarn = <Result>(what: string, reading: Promise<Result>): Promise<Result | undefined> =>
    reading.catch((error: unknown) => {
      options.signal.throwIfAborted();
      // The hub keeps no instructions, and says so with 501.
      if (!(error instanceof ApiError && error.status === 501))
        logger.warn(`Its ${what} could not be read: ${messageOf(error)}`);
      return undefined;
    });

  const [workspace, peers = [], rules, shared = [], fileCount] = await Promise.all([
    orWarn('role', api.workspaces.get(request)),
    orWarn('peers', agent.getPeers()),
    orWarn('instructions', api.instructions.resolve(request)),
    orWarn('shared context', api.files.sharedContext(request)),
    orWarn('files', mirrorFiles(self, filesDir, options.signal)),
    orWarn('plugins', syncPlugins(member, options)),
  ]);
  const tools = teamTools(member);
  const instructions = [
    workspace && `# You are ${workspace.name}, a member of a team of agents`,
    workspace?.role && `Your role: ${workspace.role}`,
    `You work in ${cwd}.${fileCount ? ` The files that you were given are in ${filesDir}.` : ''}`,
    readText(join(filesDir, 'system-prompt.md')),
    rules?.instructions,
    ...shared.map(({ path, content }) => `## Shared context: ${path}\n\n${content}`),
    readText(join(config.configPath, 'CLAUDE.md')),
    describeSkills([join(filesDir, 'skills'), join(config.configPath, 'skills')]),
    describeTeam(peers, id, workspace?.parent_id),
    HOW_TO_WORK,
    renderPrompt('a2a', { tools }),
    renderPrompt('memory', { tools }),
  ]
    .map((part) => part?.trim())
    .filter(Boolean)
    .join('\n\n');

  const names = new Map(peers.map((peer) => [peer.id, peer.name]));
  // A schedule that an agent made comes from the agent itself.
  names.set(id, 'yourself');
  return {
    instructions,
    ...readPluginSettings(config.configPath),
    async namesOf(ids) {
      if (ids.some((one) => one && !names.has(one)))
        for (const peer of await agent.getPeers().catch(() => [])) names.set(peer.id, peer.name);
      return names;
    },
  };
}

function describeTeam(peers: readonly Peer[], selfId: string, parentId?: string | null): string {
  const lines = peers.map(({ id, name, role, parent_id }) => {
    const relation =
      id === parentId ? 'your lead' : parent_id === selfId ? 'reports to you' : 'a peer';
    return `- ${name} (${id}), ${relation}${role ? `: ${role}` : ''}`;
  });
  return lines.length > 0 ? `## Your team\n\n${lines.join('\n')}` : '';
}
