import { AsyncLocalStorage } from 'node:async_hooks';
import type { InboxMessage, Membership, ToolContext } from '@ligand/contracts';
import { isQuestion } from '@ligand/contracts/internal/delegation';
import type { AgentOptions } from '../config/options.js';
import type { AgentInbox } from '../inbox/agent-inbox.js';
import type { Workspace } from '../workspace.js';
import type { Turn } from './serve/turn-queue.js';

/** What most of an agent's calls take. */
export interface ActingOptions {
  /** Which of the agent's workspaces acts. The primary one or, in a handler, the message's. */
  workspaceId?: string;
  /** In a handler, the handler's by default. */
  signal?: AbortSignal;
}

/** Who makes one call, and on whose behalf. */
export interface Actor {
  readonly workspace: Workspace;
  readonly self: Membership;
  readonly signal: AbortSignal | undefined;
  readonly turn: Turn | undefined;
}

/** The parts of one agent that its methods share. */
export class Core {
  /** Tells a call which handler it comes from, however the handler got hold of the agent. */
  readonly turns = new AsyncLocalStorage<Turn>();
  /** The delegations whose replies a call is waiting for. Each promise settles with its wait. */
  readonly awaited = new Map<string, Promise<unknown>>();

  constructor(
    readonly options: AgentOptions,
    readonly workspaces: readonly Workspace[],
    readonly inbox: AgentInbox | undefined,
    readonly toolContext: (signal?: AbortSignal, handling?: InboxMessage) => ToolContext,
  ) {}

  actor({ workspaceId, signal }: ActingOptions = {}, peerId = ''): Actor {
    const turn = this.turns.getStore();
    const context = this.toolContext();
    const self = context.membership(
      workspaceId ?? turn?.message.arrival_workspace_id ?? context.peerSources.get(peerId),
    );
    const workspace = this.workspaces[context.memberships.indexOf(self)] as Workspace;
    return { workspace, self, signal: signal ?? turn?.signal, turn };
  }
}

/** Whether a message answers one of ours or asks about it, and so is not new work. */
export const isReply = (message: InboxMessage): boolean =>
  message.unmarked_reply === true ||
  isQuestion(message) ||
  (message.in_reply_to !== undefined && message.expects_reply === false);
