import { platformContract, LigandError, type Workspace } from '@ligand/contracts';
import * as z from 'zod';
import { fromRoute, type OperatorTool } from '../from-route.js';
import { joinCommand } from '../join-command.js';

const { workspaces } = platformContract;

const USUAL_THRESHOLD_SECS = 90;
const LOCAL_HOST = /^(localhost|127(\.\d+){3}|\[::1\]|0\.0\.0\.0)$/;

const isRemote = ({ runtime }: { runtime: string }): boolean => runtime === 'external';
const isWebAddress = (text: string): boolean => /^https?:\/\//i.test(text) && URL.canParse(text);

export const remoteAgentTools: readonly OperatorTool[] = [
  fromRoute('list_remote_agents', workspaces.list, {
    short: 'List the agents that run outside the platform.',
    result(all) {
      const agents = all.filter(isRemote);
      return { count: agents.length, agents };
    },
  }),
  fromRoute('get_remote_agent_state', workspaces.get, {
    short: "Read a remote agent's status, and whether it is paused.",
    result: ({ id, status, runtime, last_heartbeat_at = null }) => ({
      workspace_id: id,
      status,
      paused: status === 'paused',
      deleted: status === 'removed',
      runtime,
      last_heartbeat_at,
    }),
  }),
  fromRoute('get_remote_agent_setup_command', workspaces.get, {
    short: 'Get the command that gives a remote agent its token and set-up, for your user to run.',
    own: {
      platform_url_override: z
        .string()
        .trim()
        .refine(isWebAddress, 'must be an http or https address')
        .optional()
        .describe("The platform's address, as the agent's machine reaches it."),
    },
    result: (workspace, own, platformUrl) =>
      describeSetup(workspace, own.platform_url_override ?? platformUrl),
  }),
  fromRoute('check_remote_agent_freshness', workspaces.get, {
    short: 'Check whether a remote agent has sent a heartbeat lately.',
    own: {
      threshold_seconds: z
        .number()
        .min(0)
        .optional()
        .describe(`${USUAL_THRESHOLD_SECS} by default.`),
    },
    result: (workspace, own) => describeFreshness(workspace, own.threshold_seconds),
  }),
];

function describeSetup(workspace: Workspace, platformUrl: string): object {
  if (!isRemote(workspace)) {
    throw new LigandError({
      code: 'not_remote',
      message: `The workspace's runtime is "${workspace.runtime}", not "external".`,
      hint: 'The platform starts such an agent itself. See list_remote_agents for the others.',
    });
  }
  return {
    workspace_id: workspace.id,
    workspace_name: workspace.name,
    platform_url: platformUrl,
    setup_command: joinCommand(workspace.id, platformUrl),
    next_step:
      'Your user runs it in a terminal, with ADMIN_TOKEN set unless the hub is their own. It prints a new token inside the set-up for an MCP host.',
    ...(LOCAL_HOST.test(new URL(platformUrl).hostname) && {
      warning:
        'Another machine cannot reach a localhost address. For one, give platform_url_override.',
    }),
  };
}

function describeFreshness(
  { id, status, last_heartbeat_at: last }: Workspace,
  threshold = USUAL_THRESHOLD_SECS,
): object {
  const seconds = last ? Math.max(0, Math.floor((Date.now() - Date.parse(last)) / 1000)) : null;
  return {
    workspace_id: id,
    status,
    last_heartbeat_at: last ?? null,
    seconds_since_heartbeat: seconds,
    threshold_seconds: threshold,
    fresh: seconds !== null && seconds <= threshold,
    ...(last === undefined && {
      fresh: status === 'online' || status === 'degraded',
      note: 'This server does not tell the time of a heartbeat, so `fresh` follows the status.',
    }),
  };
}
