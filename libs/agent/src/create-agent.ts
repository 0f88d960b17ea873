import {
  LigandError,
  type Inbox,
  type InboxMessage,
  type Membership,
  type ToolContext,
} from '@ligand/contracts';
import type { AgentOptions } from './config/options.js';
import { settingsOf } from './config/settings.js';
import { AgentInbox } from './inbox/agent-inbox.js';
import { createLogger } from './logger.js';
import { authMethods, type AuthMethods } from './remote/auth.js';
import { Core } from './remote/core.js';
import { delegationMethods, type DelegationMethods } from './remote/delegation.js';
import { Life } from './remote/life.js';
import { messageMethods, type MessageMethods } from './remote/messages.js';
import { peerMethods, type PeerMethods } from './remote/peers.js';
import { selfMethods, type SelfMethods } from './remote/self.js';
import type { MessageHandler, ServeEnd, ServeOptions } from './remote/serve/types.js';
import { createGuard } from './safety/guard.js';
import { createWorkspace, membershipOf } from './workspace.js';

/** A member of one or more workspaces. */
export interface Agent
  extends SelfMethods, AuthMethods, PeerMethods, DelegationMethods, MessageMethods {
  /**
   * Starts the agent and gives each message to the handler, in order and at least once. It keeps
   * the process alive until the workspace is paused or removed, or serving is stopped, and leaves
   * the agent stopped.
   */
  serve(handler: MessageHandler, options?: ServeOptions): Promise<ServeEnd>;
  /**
   * Registers, then heartbeats and fills the inbox in the background, which does not keep the
   * process alive. Rejects only when the platform refuses a token, with the code `unauthorized`.
   * Any other failure is logged and tried again.
   */
  start(): Promise<void>;
  /** Ends `serve`, the background work and every wait on the inbox. Unread messages stay on disk. */
  stop(): Promise<void>;
  /** What a tool needs for one call. It works without `start` too. */
  toolContext(signal?: AbortSignal): ToolContext;
  /** Undefined when it is switched off. */
  readonly inbox: Inbox | undefined;
  /**
   * Calls the listener for each newly queued message, until the returned function is called. This
   * is only a hint: the message stays in the inbox until it is popped.
   */
  onMessage(listener: (message: InboxMessage) => unknown): () => void;
}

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
  const toolContext = (signal?: AbortSignal): ToolContext => ({
    signal,
    memberships,
    membership: (id) => findMembership(memberships, id),
    peerSources,
    guard,
    inbox,
  });
  const core = new Core(options, workspaces, inbox, toolContext);
  const life = new Life(core);

  const agent: Agent = {
    ...selfMethods(core),
    ...authMethods(core),
    ...peerMethods(core),
    ...delegationMethods(core),
    ...messageMethods(core),
    inbox,
    toolContext,
    start: () => life.start(),
    stop: () => life.stop(),
    serve: (handler, serveOptions = {}) => life.serve(agent, handler, serveOptions),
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
