import type { InboxMessage } from '@ligand/contracts';
import { FAILURE_PREFIX } from '@ligand/contracts/internal/wire';
import { hasCode } from '@ligand/std/errors';
import type { Agent, HandlerContext, MessageHandler, ServeOptions } from '../../agent.js';
import type { AgentInbox } from '../../inbox/agent-inbox.js';
import type { Claim } from '../../inbox/claims.js';
import type { WorkResult } from '../../inbox/work-state.js';
import { explain } from '../../logger.js';
import type { Workspace } from '../../workspace.js';
import { requireText } from '../arguments.js';
import { isReply, type Core } from '../core.js';
import { TaskFailure } from '../task-failure.js';
import type { Turn } from './turn-queue.js';

/** All that one call of `serve` runs on. */
export interface Service extends Pick<ServeOptions, 'onReply'> {
  readonly agent: Agent;
  readonly core: Core;
  readonly inbox: AgentInbox;
  readonly handler: MessageHandler;
  /** Whether the platform pushes the messages. */
  readonly isPushed: boolean;
  /** Aborted when the work under way has had its time to finish. */
  readonly ended: AbortSignal;
}

export interface Run {
  readonly workspace: Workspace;
  readonly turn: Turn;
  readonly message: InboxMessage;
  readonly claim: Claim;
  /** Aborted when serving ends. */
  readonly ending: AbortSignal;
}

/** Rejects when serving ended before the handler had a result, so that the message is kept. */
export async function runHandler(service: Service, run: Run): Promise<WorkResult> {
  const { agent, core, handler, onReply, ended } = service;
  const { workspace, turn, claim, ending } = run;
  const message = { ...run.message, ...(claim.repeat && { repeat: true as const }) };
  const take = (isReply(message) && onReply) || handler;
  let chosen: WorkResult | undefined;
  const context: HandlerContext = {
    agent,
    signal: turn.signal,
    release: () => turn.release(),
    defer: () => void (chosen = { kind: 'deferred' }),
    ask: (question) => void (chosen = { kind: 'question', text: requireText(question) }),
    toolContext: (signal = turn.signal) => core.toolContext(signal, run.message),
  };

  const sender = message.peer_id ? 'a peer' : 'the user';
  const endTask = workspace.presence.startTask(`Handling a message from ${sender}`);
  const stopFollowing = turn.abortWith(ending, claim.canceled);
  let result: WorkResult;
  let thrown: unknown;
  try {
    const given = await core.turns.run(turn, () => take(message, context));
    result = chosen ?? { kind: 'reply', text: take === handler ? replyIn(given) : '' };
  } catch (error) {
    thrown = error;
    result =
      error instanceof TaskFailure
        ? { kind: 'reply', text: `${FAILURE_PREFIX} ${error.message}` }
        : { kind: 'crashed' };
  }
  stopFollowing();
  endTask();
  ended.throwIfAborted();
  if (claim.canceled.aborted || hasCode(turn.signal.reason, 'task_canceled'))
    return { kind: 'dropped' };
  if (thrown !== undefined || (result.kind === 'reply' && !result.text)) ending.throwIfAborted();
  if (result.kind === 'crashed') {
    ending.throwIfAborted();
    workspace.logger.error(
      `The handler failed on message ${message.activity_id}: ${explain(thrown)}`,
    );
  }
  return result;
}

function replyIn(given: unknown): string {
  if (given === undefined || given === null) return '';
  if (typeof given === 'string') return given.trim() && given;
  throw new TypeError(`It returned a value of type ${typeof given}, and a reply must be a string.`);
}
