import { createHash } from 'node:crypto';
import type { InboxMessage } from '@ligand/contracts';
import { isQuestion } from '@ligand/contracts/internal/delegation';
import type { Claims } from '../../inbox/claims.js';
import type { WorkResult } from '../../inbox/work-state.js';
import { explain } from '../../logger.js';
import { pauseLoop } from '../../platform/pacing.js';
import type { Workspace } from '../../workspace.js';
import { isReply } from '../core.js';
import { Replies } from './replies.js';
import { runHandler, type Service } from './run-handler.js';
import { TurnQueue, type Turn } from './turn-queue.js';

/** How often to look whether the agent that has taken a message is still there. */
const TAKEN_RECHECK_MS = 1000;

/** Takes one workspace's messages to the handler, from the inbox and from pushes. */
export class Dispatcher {
  readonly #turns: TurnQueue;
  readonly #replies: Replies;
  readonly #claims: Claims;
  /** The work on inbox messages, by activity id. */
  readonly #queued = new Map<string, Promise<void>>();
  /** The handler's runs. A message that comes both ways shares one. */
  readonly #runs = new Map<string, Promise<WorkResult | 'taken'>>();

  constructor(
    private readonly service: Service,
    private readonly workspace: Workspace,
    private readonly ending: AbortSignal,
  ) {
    this.#turns = new TurnQueue(ending);
    this.#replies = new Replies(service.core, workspace, { ending, ended: service.ended });
    this.#claims = service.inbox.claimsOf(workspace);
  }

  /** Queues a message that is in the inbox. A second call for it does nothing. */
  take(message: InboxMessage): void {
    const { activity_id: id, arrival_workspace_id: arrival } = message;
    const isOurs = !arrival || arrival === this.workspace.settings.id;
    if (!isOurs || this.ending.aborted || this.#queued.has(id)) return;
    if (isReply(message) && !isQuestion(message) && !this.service.onReply) return;
    const work = this.#work(message).then(
      () => void this.#queued.delete(id),
      (error: unknown) => {
        // It stays queued, so that the handler does not get it again in this run.
        if (!this.ending.aborted)
          this.workspace.logger.error(`Message ${id} stays in the inbox: ${explain(error)}`);
      },
    );
    this.#queued.set(id, work);
  }

  /** Gives the answer to a push. What is `deferred` is answered later, with a message. */
  async answer(message: InboxMessage, canceled: AbortSignal): Promise<WorkResult> {
    const { inbox } = this.service;
    if (isReply(message)) {
      // Not in a turn: the handler whose turn it is may be waiting for just this.
      this.#moveToInbox(message);
      return { kind: 'reply', text: '' };
    }
    const outcome = await new Promise<WorkResult | 'taken' | 'released'>((resolve, reject) => {
      const running = this.#turns.run(message, async (turn): Promise<WorkResult | 'taken'> => {
        if (canceled.aborted) return { kind: 'dropped' };
        turn.abortWith(canceled);
        // The hub pushes one message at a time, so an open call would hold up those behind it.
        if (message.task_id) turn.onRelease = () => resolve('released');
        return this.#resultFor(turn, message);
      });
      // Once serving has ended, the platform must see a closed connection, not a failure, to try again.
      running.then(resolve, (error: unknown) => {
        if (!this.ending.aborted) reject(new Error(explain(error), { cause: error }));
      });
    });
    if (outcome === 'released' || outcome === 'taken' || outcome.kind === 'deferred') {
      this.#moveToInbox(message);
      return { kind: 'deferred' };
    }
    // Whoever read the log meanwhile found the row unanswered, and queued it.
    await inbox.pop(message.activity_id).catch(() => false);
    const isUnwanted = message.expects_reply === false && outcome.kind !== 'crashed';
    return isUnwanted ? { kind: 'reply', text: '' } : outcome;
  }

  /** Resolves when the work that is under way is over. */
  async settled(): Promise<void> {
    await Promise.allSettled([...this.#queued.values(), ...this.#runs.values()]);
    // The answer to a push is written a few steps later.
    await new Promise(setImmediate);
  }

  #moveToInbox(message: InboxMessage): void {
    this.service.inbox.add(this.workspace.settings.id, message);
    this.take(message);
  }

  async #work(queued: InboxMessage): Promise<void> {
    const { core } = this.service;
    if (isReply(queued)) await core.awaited.get(queued.in_reply_to ?? '')?.catch(() => undefined);
    while (!(await this.#tryToWork(queued))) {
      await pauseLoop(TAKEN_RECHECK_MS, this.ending);
      this.ending.throwIfAborted();
    }
  }

  /** False while another agent has the message. */
  async #tryToWork(queued: InboxMessage): Promise<boolean> {
    let sending: Promise<void> | undefined;
    const isOurs = await this.#turns.run(queued, async (turn) => {
      // It may have been popped while it waited, or its files may have arrived.
      const message = await this.service.inbox.get(queued.activity_id);
      if (!message) return true;
      const result = await this.#resultFor(turn, message);
      if (result === 'taken') return false;
      // The turn ends with the first try, so that a sender who is away does not block the queue.
      await new Promise<void>((endTurn) => {
        sending = this.#replies.send(message, result, endTurn);
        sending.then(endTurn, endTurn);
      });
      return true;
    });
    await sending;
    return isOurs;
  }

  async #resultFor(turn: Turn, message: InboxMessage): Promise<WorkResult | 'taken'> {
    const key = this.#keyOf(message);
    const shared = this.#runs.get(key);
    if (shared) {
      turn.release();
      return shared;
    }
    const run = this.#run(turn, message, key).finally(() => this.#runs.delete(key));
    this.#runs.set(key, run);
    return run;
  }

  async #run(turn: Turn, message: InboxMessage, key: string): Promise<WorkResult | 'taken'> {
    const { service, workspace, ending } = this;
    const finished = this.#claims.resultOf(key);
    if (finished) return finished;
    const claim = await this.#claims.take(message, key);
    if (claim === 'taken') return claim;
    // Another agent on the folder may have finished it just before it was claimed.
    const isGone = claim !== 'done' && service.inbox.wasPopped(workspace, message.activity_id);
    if (claim === 'done' || isGone) {
      this.#claims.forget(key);
      return { kind: 'dropped' };
    }
    ending.throwIfAborted();
    const result = await runHandler(service, { workspace, turn, message, claim, ending });
    // A handler that replied by itself has popped the message.
    const kept = service.isPushed && !isReply(message);
    if (kept || !service.inbox.wasPopped(workspace, message.activity_id))
      this.#claims.finish(key, result, { kept });
    return result;
  }

  /** The same for a push and its row, even where the platform does not tell the row's id. */
  #keyOf(message: InboxMessage): string {
    const { activity_id, task_id, peer_id, message_id, text } = message;
    if (!this.service.isPushed || task_id || !message_id || isReply(message)) return activity_id;
    const content = JSON.stringify([peer_id, message_id, text]);
    return createHash('sha256').update(content).digest('base64url');
  }
}
