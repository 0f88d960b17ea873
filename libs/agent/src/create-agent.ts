import { setMaxListeners } from 'node:events';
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
import { Presence } from './platform/presence.js';
import { createGuard } from './safety/guard.js';
import { createWorkspace, membershipOf } from './workspace.js';

/** A member of one or more workspaces. */
export interface Agent {
  /**
   * Registers, then heartbeats and fills the inbox in the background, which does not keep the
   * process alive. Rejects only when the platform refuses a token, with the code `unauthorized`.
   * Any other failure is logged and tried again.
   */
  start(): Promise<void>;
  /** Ends the background work, and every wait on the inbox. Unread messages stay on disk. */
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
 * await agent.start();
 * const message = await agent.inbox?.wait({ timeoutMs: 60_000 });
 */
export function createAgent(options: AgentOptions): Agent {
  const logger = options.logger ?? createLogger({ verbose: options.verbose });
  const workspaces = settingsOf(options).map((settings) => createWorkspace(settings, logger));
  const memberships = workspaces.map(membershipOf);
  const inbox = options.inbox === false ? undefined : new AgentInbox(workspaces);
  const guard = createGuard(workspaces);
  const peerSources = new Map<string, string>();
  let run: { ending: AbortController; started: Promise<void> } | undefined;

  async function begin(ending: AbortController): Promise<void> {
    const { signal } = ending;
    // Each workspace's loops listen to it, which Node would take for a leak.
    setMaxListeners(0, signal);
    const announced = options.heartbeat === false ? [] : workspaces;
    const presences = announced.map((workspace) => new Presence(workspace, signal));
    try {
      await Promise.all(presences.map((presence) => presence.announce()));
    } catch (error) {
      ending.abort();
      throw error;
    }
    for (const presence of presences) void presence.run();
    inbox?.fillUntil(signal);
  }

  return {
    inbox,
    start() {
      if (!run || run.ending.signal.aborted) {
        const ending = new AbortController();
        run = { ending, started: begin(ending) };
      }
      return run.started;
    },
    async stop() {
      run?.ending.abort();
      inbox?.close();
      await run?.started.catch(() => undefined);
    },
    toolContext: (signal) => ({
      signal,
      memberships,
      membership: (id) => findMembership(memberships, id),
      peerSources,
      guard,
      inbox,
    }),
    onMessage: (listener) => inbox?.onMessage(listener) ?? (() => undefined),
  };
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
