import type { Inbox, InboxMessage, ToolContext } from '@ligand/contracts';
import type { LedgerHooks, LedgerOptions } from './audit/ledger-hooks.js';
import type { AuthMethods } from './remote/auth.js';
import type { DelegationMethods } from './remote/delegation.js';
import type { MessageMethods } from './remote/messages.js';
import type { PeerMethods } from './remote/peers.js';
import type { SelfMethods } from './remote/self.js';

/** A member of one or more workspaces. */
export interface Agent
  extends SelfMethods, AuthMethods, PeerMethods, DelegationMethods, MessageMethods {
  /**
   * Starts the agent and gives each message to the handler, in order. A run that was cut off is
   * repeated, with `repeat` on its message. It keeps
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
  /** The state folder in use: the one given, or the default. */
  readonly stateDir: string;
  /** Undefined when it is switched off. */
  readonly inbox: Inbox | undefined;
  /**
   * Calls the listener for each newly queued message, until the returned function is called. This
   * is only a hint: the message stays in the inbox until it is popped.
   */
  onMessage(listener: (message: InboxMessage) => unknown): () => void;
}

export interface HandlerContext {
  readonly agent: Agent;
  /**
   * Aborted when the task is canceled, with an error whose code is `task_canceled`, and when serving
   * ends. A handler that throws after the latter gets its message again next time.
   */
  readonly signal: AbortSignal;
  /** Lets the next message begin while this handler goes on. What it returns is still the reply. */
  readonly release: () => void;
  /** Replies with a question. The task stays open, and the answer comes as a message for it. */
  readonly ask: (question: string) => void;
  /** Sends no reply, and leaves the task working until `agent.reply` answers the message. */
  readonly defer: () => void;
  /** What a tool needs for a call on behalf of this message, from wherever it is made. */
  readonly toolContext: (signal?: AbortSignal) => ToolContext;
  /** Adds to this task's record, when `audit` is on. */
  readonly ledger?: Pick<LedgerHooks, 'onLlmCall' | 'onToolCall'>;
}

type Handler<Result> = (message: InboxMessage, context: HandlerContext) => Result;

/** Takes one message. A string that is not blank is the reply. Without one, the task completes with no answer. */
export type MessageHandler =
  | Handler<string | undefined | Promise<string | undefined>>
  | Handler<void>
  | Handler<Promise<void>>;

export interface PushOptions {
  /** The address to register, when a proxy or a tunnel is in front. By default the server's own. */
  url?: string;
  /** Loopback by default. */
  host?: string;
  /** A free one by default. */
  port?: number;
}

export interface ServeOptions {
  /** Ends the serving, with `stopped`. */
  signal?: AbortSignal;
  /** Has the platform push messages to a server in this process. Without it the agent polls. */
  push?: PushOptions;
  /**
   * Takes the replies that no `delegate` call is waiting for, which never reach the handler.
   * Without it they stay in the inbox, except that a peer's question goes to the handler.
   */
  onReply?: (message: InboxMessage, context: HandlerContext) => unknown;
  /** Records each task in the hub's audit ledger. */
  audit?: boolean | Pick<LedgerOptions, 'agentId' | 'humanOversightFlag'>;
  /** Called once the agent is taking messages. */
  onReady?: (ready: { pushUrl: string | undefined }) => void;
  /** How often to ask whether the workspace is paused or removed. By default `pollIntervalMs`. */
  statePollIntervalMs?: number;
}

/** Why serving ended. */
export type ServeEnd = 'paused' | 'removed' | 'stopped';
