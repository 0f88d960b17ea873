import {
  LigandError,
  type InboxMessage,
  type Membership,
  type ToolContext,
} from '@ligand/contracts';
import type { Agent } from './agent.js';
import type { AgentOptions } from './config/options.js';
import { settingsOf } from './config/settings.js';
import { AgentInbox } from './inbox/agent-inbox.js';
import { createLogger } from './logger.js';
import { authMethods } from './remote/auth.js';
import { Core } from './remote/core.js';
import { delegationMethods } from './remote/delegation.js';
import { Lifecycle } from './remote/lifecycle.js';
import { messageMethods } from './remote/messages.js';
import { peerMethods } from './remote/peers.js';
import { selfMethods } from './remote/self.js';
import { createGuard } from './safety/guard.js';
import { createWorkspace, membershipOf } from './workspace.js';

/**
 * Makes an agent, and calls nobody yet. Throws `invalid_config` when the options are wrong.
 *
 * @example
 * const agent = createAgent({ platformUrl, workspaceId, token });
 * await agent.serve((message) => `You said: ${message.text}`);
 */
export function createAgent(options: AgentOptions): Agent {
  const logger = options.logger ?? createLogger({ verbose: options.verbose });
  const workspaces = settingsOf(options).map((settings) =>
    createWorkspace(settings, logger, options),
  );
  const memberships = workspaces.map(membershipOf);
  const inbox = options.inbox === false ? undefined : new AgentInbox(workspaces);
  const guard = createGuard(workspaces);
  const peerSources = new Map<string, string>();
  const toolContext = (signal?: AbortSignal, handling?: InboxMessage): ToolContext => ({
    signal,
    handling,
    memberships,
    membership: (id) => findMembership(memberships, id || handling?.arrival_workspace_id),
    peerSources,
    guard,
    inbox,
  });
  const core = new Core(options, workspaces, inbox, toolContext);
  const lifecycle = new Lifecycle(core);

  const agent: Agent = {
    ...selfMethods(core),
    ...authMethods(core),
    ...peerMethods(core),
    ...delegationMethods(core),
    ...messageMethods(core),
    stateDir: core.actor().workspace.settings.stateDir,
    inbox,
    toolContext: (signal) => toolContext(signal, core.turns.getStore()?.message),
    start: () => lifecycle.start(),
    stop: () => lifecycle.stop(),
    serve: (handler, serveOptions = {}) => lifecycle.serve(agent, handler, serveOptions),
    onMessage: (listener) => inbox?.onMessage(listener) ?? (() => undefined),
  };
  return agent;
}

function findMembership(memberships: readonly Membership[], id = ''): Membership {
  const wanted = id.trim().toLowerCase();
  const found = memberships.find((membership) => !wanted || membership.id === wanted);
  if (found) return found;
  throw new LigandError({
    code: 'unknown_workspace',
    message: `This agent is not a member of workspace ${wanted}.`,
    hint: `Leave it out, or use one of: ${memberships.map((membership) => membership.id).join(', ')}.`,
  });
}
