import type { AgentOptions } from '@ligand/agent';
import type { Workspace } from '@ligand/contracts';
import { fail, ok, warn, type Finding } from './finding.js';

export const REJOIN =
  "Get a new set-up: `ligand join NAME` on a hub, the canvas's Tokens tab on Molecule.";

const startAgent = ({ heartbeat }: AgentOptions): string =>
  `${heartbeat === false ? 'Unset MOLECULE_MCP_DISABLE_HEARTBEAT. ' : ''}Start or restart the MCP host: molecule-mcp registers, as polling, when it starts.`;

export function checkRegistration({ id, name, status }: Workspace, options: AgentOptions): Finding {
  const detail = `${name} is ${status}.`;
  switch (status) {
    case 'online':
      return ok('registration', detail);
    case 'awaiting_agent':
    case 'provisioning':
      return warn('registration', `No agent has registered as ${name} yet.`, startAgent(options));
    case 'degraded':
      return warn('registration', detail, "Its agent reports errors: see that agent's log.");
    case 'paused':
      return fail(
        'registration',
        detail,
        `Have an admin run \`ligand api lifecycle resume ${id}\`.`,
      );
    case 'removed':
      return fail('registration', detail, REJOIN);
    default:
      return warn('registration', detail, startAgent(options));
  }
}

export const unreachable = (options: AgentOptions): Finding =>
  fail(
    'delivery',
    'The workspace is in push mode and has no URL, so it can receive nothing.',
    `${options.inbox === false ? 'Unset MOLECULE_MCP_DISABLE_INBOX. ' : ''}${startAgent(options)}`,
  );

export function checkDelivery(workspace: Workspace, options: AgentOptions): Finding {
  const mode = workspace.delivery_mode ?? (workspace.url ? 'push' : undefined);
  if (!mode) {
    return warn(
      'delivery',
      'Cannot tell whether messages arrive: this server does not show the delivery mode, and in push mode a workspace without a URL receives nothing.',
      'Run `ligand doctor --send-test` to find out with a real message.',
    );
  }
  if (mode === 'poll') {
    if (options.inbox !== false) return ok('delivery', 'Messages wait for the agent to poll.');
    const detail = 'Messages wait for the agent to poll, but its inbox is switched off.';
    return warn('delivery', detail, 'Unset MOLECULE_MCP_DISABLE_INBOX.');
  }
  // Unless molecule-mcp is about to start, which changes the mode.
  if (!workspace.url && (options.inbox === false || workspace.status === 'online'))
    return unreachable(options);
  const detail = `The delivery mode is ${mode}, so messages do not wait for molecule-mcp.`;
  if (options.inbox === false) return ok('delivery', `The mode is ${mode}, and the inbox is off.`);
  if (workspace.url && workspace.status === 'online')
    return fail(
      'delivery',
      detail,
      'Another agent is using this workspace. Stop it and restart the MCP host, or join under another name.',
    );
  return (options.heartbeat === false ? fail : warn)('delivery', detail, startAgent(options));
}
