import type { InboxMessage } from '@ligand/contracts';
import type { LedgerHooks, LedgerOptions } from '../../audit/ledger-hooks.js';
import type { Agent } from '../../create-agent.js';

export interface HandlerContext {
  readonly agent: Agent;
  /** Aborted when serving ends. A handler that then throws gets its message again next time. */
  readonly signal: AbortSignal;
  /** Adds to this task's record, when `audit` is on. */
  readonly ledger?: Pick<LedgerHooks, 'onLlmCall' | 'onToolCall'>;
}

type Handler<Result> = (message: InboxMessage, context: HandlerContext) => Result;

/** Takes one message. A string that is not blank is the reply. */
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
   * Without it they stay in the inbox.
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
