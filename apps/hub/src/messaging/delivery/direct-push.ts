import { randomUUID } from 'node:crypto';
import { readTaskMarks, textParts } from '@ligand/contracts/internal/wire';
import { HttpError } from '@ligand/server-kit';
import { isRecord } from '@ligand/std/json';
import { canceledTask } from '../tasks/lineage.js';
import { readAgentAnswer } from './agent-answer.js';
import type { DeliveryDeps } from './deps.js';
import type { Envelope } from './envelope.js';
import { accept } from './intake.js';
import type { Message, StoredMessage } from './message-row.js';
import {
  claimOriginalSend,
  forgetFailedSend,
  settledOriginalSend,
  type OriginalSend,
} from './original-send.js';
import type { PushQueue } from './push-queue.js';
import { backToWaiting, type PushChange, type Pusher } from './pusher.js';

/** What became of a message that was accepted. */
export type Receipt =
  | { readonly kind: 'inbox' }
  | { readonly kind: 'queued'; readonly id: string; readonly depth: number }
  | { readonly kind: 'answered'; readonly status: number; readonly bytes: Buffer };

type IsWaiting = () => boolean;

/** Pushes a message while its sender waits. What the agent is too busy for goes to the queue. */
export class DirectPush {
  /** The rows being pushed. One is here from before it says `sending` until after its outcome is stored. */
  readonly pushing: Set<string> = new Set();
  /** So that a repeat waits for the first try's answer. */
  private readonly underWay = new Map<
    string | symbol,
    { receipt: Promise<Receipt>; senders: IsWaiting[] }
  >();

  constructor(
    private readonly hub: DeliveryDeps,
    private readonly pusher: Pusher,
    private readonly queue: PushQueue,
  ) {}

  send(message: Message, repeatKey: string | undefined, senderWaits: IsWaiting): Promise<Receipt> {
    const key = repeatKey ? message.target.id + repeatKey : Symbol();
    const first = this.underWay.get(key);
    if (first) {
      first.senders.push(senderWaits);
      return first.receipt;
    }
    const senders = [senderWaits];
    const anyWaits = (): boolean => senders.some((isWaiting) => isWaiting());
    const receipt = this.storeAndPush(message, repeatKey, anyWaits).finally(() =>
      this.underWay.delete(key),
    );
    this.underWay.set(key, { receipt, senders });
    return receipt;
  }

  async settled(): Promise<void> {
    await Promise.allSettled([...this.underWay.values()].map(({ receipt }) => receipt));
  }

  private async storeAndPush(
    message: Message,
    repeatKey: string | undefined,
    senderWaits: IsWaiting,
  ): Promise<Receipt> {
    for (;;) {
      const rowId = randomUUID();
      const receipt = await this.whilePushing(rowId, async () => {
        const stored = await accept(this.hub, message, { delivery: 'sending', repeatKey, rowId });
        return stored && (stored.hasQueue ? this.enqueue(stored) : this.push(stored, senderWaits));
      });
      if (receipt) return receipt;
      const first = await settledOriginalSend(this.hub, message.target.id, repeatKey);
      if (first?.delivery === 'failed')
        await forgetFailedSend(this.hub.db, message.target.id, repeatKey);
      else if (first) {
        const repeated = await this.repeat(message, first, senderWaits);
        if (repeated) return repeated;
      }
    }
  }

  /** Undefined if the first try has changed meanwhile. */
  private async repeat(
    message: Message,
    first: OriginalSend,
    senderWaits: IsWaiting,
  ): Promise<Receipt | undefined> {
    if (first.delivery === 'answered') {
      return { kind: 'answered', status: 200, bytes: answerAgain(first.response_body, message) };
    }
    const envelope = { ...(first.request_body as Envelope), id: message.envelope.id };
    const stored = {
      ...message,
      envelope,
      rowId: first.id,
      taskId: readTaskMarks(envelope).hubTaskId,
    };
    if (first.delivery === 'queued' || first.push_job) return this.enqueue(stored);
    return this.whilePushing(first.id, async () => {
      if (!(await claimOriginalSend(this.hub, first))) return undefined;
      return this.push(stored, senderWaits, { wasAccepted: first.delivery === 'poll' });
    });
  }

  private whilePushing<Result>(rowId: string, work: () => Promise<Result>): Promise<Result> {
    this.pushing.add(rowId);
    return work().finally(() => this.pushing.delete(rowId));
  }

  private async push(
    message: StoredMessage,
    senderWaits: IsWaiting,
    { wasAccepted = false } = {},
  ): Promise<Receipt> {
    const outcome = await this.pusher.call(message, this.hub.stopping, { senderWaits: true });
    if (outcome.wasCanceled) throw canceledTask();
    if ('status' in outcome) {
      const answer = readAgentAnswer(outcome);
      await this.pusher.noteAnswer(message, answer, outcome.durationMs, senderWaits);
      if (answer.refusal) throw answer.refusal;
      return outcome as Receipt;
    }

    const failure = { status: 'error', duration_ms: outcome.durationMs };
    if (outcome.kind === 'busy') {
      return this.pusher.change(message, async (push) => {
        await push.note({ ...failure, error_detail: outcome.reason });
        return this.enqueueWithin(push, message, { isBusy: true });
      });
    }
    const { code, message: reason, hint, retryable } = outcome.error;
    const queued = await this.pusher.change(message, async (push) => {
      // A worker that read the log has begun on it, or it is an answer that has moved its task.
      if (push.task?.worker || message.isAnswer) return this.enqueueWithin(push, message);
      // What was accepted once stays in the inbox. Pollers pass over a row that has an answer.
      const fate = wasAccepted
        ? ({ delivery: 'poll' } as const)
        : ({ delivery: 'failed', response_body: JSON.stringify({ error: reason }) } as const);
      // If a hub took this one for dead, the message is in the queue and a repeat may have been told so.
      if (!(await push.note({ ...failure, ...fate, error_detail: reason }, { ifOwned: true })))
        return this.enqueueWithin(push, message);
      if (wasAccepted) await backToWaiting(push);
      else await push.move({ state: 'rejected', parts: textParts(reason), senderKnows: true });
      return undefined;
    });
    if (queued) return queued;
    throw new HttpError(502, { code, message: reason, hint, retryable });
  }

  private enqueue(message: StoredMessage): Promise<Receipt> {
    return this.pusher.change(message, (push) => this.enqueueWithin(push, message));
  }

  private async enqueueWithin(
    push: PushChange,
    { target, rowId: id }: StoredMessage,
    options?: { isBusy: boolean },
  ): Promise<Receipt> {
    const { log } = push;
    const { numUpdatedRows } = await log.trx
      .updateTable('activity')
      .set({ delivery: 'queued' })
      .where('id', '=', id)
      // The queue may have a repeat's first try, or have delivered it meanwhile.
      .where('delivery', 'not in', ['queued', 'answered'])
      .executeTakeFirstOrThrow();
    if (numUpdatedRows > 0) await backToWaiting(push);
    await this.queue.start(log, target.id, options);
    return { kind: 'queued', id, depth: await this.queue.depth(log.trx, target.id) };
  }
}

/** A stored answer, addressed to the call that repeats the question. */
function answerAgain(stored: unknown, { envelope }: Message): Buffer {
  if (typeof stored === 'string') return Buffer.from(stored);
  const answer = isRecord(stored) && 'id' in stored ? { ...stored, id: envelope.id } : stored;
  return Buffer.from(JSON.stringify(answer));
}
