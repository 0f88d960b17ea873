import { randomUUID } from 'node:crypto';
import { readMessage } from '@ligand/contracts';
import { endingOfReply } from '@ligand/contracts/internal/wire';
import { HttpError } from '@ligand/server-kit';
import { isRecord } from '@ligand/std/json';
import { orphanSearch, SEEK_ORPHANS_EVERY_MS, type Orphan } from '../../base/cluster/orphans.js';
import { deliveryModeOf } from '../../team/workspaces/store.js';
import type { LogChange } from '../activity/log.js';
import type { Appended, NewActivity, Delivery } from '../activity/tables.js';
import { endDelegation } from '../delegations/store.js';
import { readAgentAnswer } from './agent-answer.js';
import type { DeliveryDeps } from './deps.js';
import { messageRow, type Message } from './message-row.js';
import { claimOriginalSend, settledOriginalSend, type OriginalSend } from './original-send.js';
import { startPushQueue, type PushQueue } from './push-queue.js';
import { Pusher, type StoredMessage } from './pusher.js';

/** What became of a message that was accepted. */
export type Receipt =
  | { readonly kind: 'inbox' }
  | { readonly kind: 'queued'; readonly id: string; readonly depth: number }
  | { readonly kind: 'answered'; readonly status: number; readonly bytes: Buffer };

/** Gets messages to agents, by poll or by push. Each is stored before anything else is done. */
export class MessageRouter {
  /** The pushes under way, so that a repeat waits for the first try's answer. */
  private readonly underWay = new Map<string | symbol, Promise<Receipt>>();
  /** Their rows. One is here from before it says `sending` until after its outcome is stored. */
  private readonly pushing = new Set<string>();

  private constructor(
    private readonly hub: DeliveryDeps,
    private readonly pusher: Pusher,
    private readonly queue: PushQueue,
  ) {}

  static async start(hub: DeliveryDeps): Promise<MessageRouter> {
    const pusher = new Pusher(hub);
    const router = new MessageRouter(hub, pusher, await startPushQueue(hub, pusher));
    const findOrphans = orphanSearch(hub, router.pushing);
    const adoptOrphans = async (): Promise<void> => {
      for (const orphan of await findOrphans()) await router.adopt(orphan);
    };
    await adoptOrphans();
    hub.every(SEEK_ORPHANS_EVERY_MS, 'take over pushes', adoptOrphans);
    return router;
  }

  /** Delivers a message, and waits for a push agent's answer. A failed push throws. */
  async send(message: Message): Promise<Receipt> {
    if (deliveryModeOf(message.target) === 'poll') {
      const row = messageRow(message, 'poll');
      if (!(await this.store(message, row))) await this.acceptFailedPush(row);
      return { kind: 'inbox' };
    }
    const row = { ...messageRow(message, 'sending'), pushed_by: this.hub.cluster.id };
    const key = row.repeat_key ? row.workspace_id + row.repeat_key : Symbol();
    let receipt = this.underWay.get(key);
    if (!receipt) {
      receipt = this.storeAndPush(message, row).finally(() => this.underWay.delete(key));
      this.underWay.set(key, receipt);
    }
    return receipt;
  }

  /** Stores a message as part of a larger change, to be delivered after the commit. Gives its id. */
  async post(log: LogChange, message: Message): Promise<string | undefined> {
    const isPolled = deliveryModeOf(message.target) === 'poll';
    const appended = await log.append(messageRow(message, isPolled ? 'poll' : 'queued'));
    if (!isPolled) await this.queue.start(log, message.target.id);
    return appended?.id;
  }

  /** Call it once the hub is stopping, which sends the pushes under way to the queue. */
  async close(): Promise<void> {
    await Promise.allSettled(this.underWay.values());
    await this.pusher.close();
  }

  /** A reply completes the delegation that it answers. Both are in the target's log. */
  private store(message: Message, row: NewActivity): Promise<Appended | undefined> {
    const { target, senderId, envelope } = message;
    const { inReplyTo, text } = readMessage(envelope);
    if (!senderId || !inReplyTo) return this.hub.activity.append(row);
    return this.hub.activity.change(async (log) => {
      const appended = await log.append(row);
      const delegation = { senderId: target.id, id: inReplyTo, targetId: senderId };
      await endDelegation(log, delegation, endingOfReply(text));
      return appended;
    });
  }

  /** A repeat's first try may be a push that failed. It is now owed to the poller. */
  private async acceptFailedPush({ workspace_id, repeat_key = null }: NewActivity): Promise<void> {
    await this.hub.db
      .updateTable('activity')
      .set({ delivery: 'poll', status: 'ok', error_detail: null })
      .where((eb) => eb.and({ workspace_id, repeat_key, delivery: 'failed' }))
      .execute();
  }

  private async storeAndPush(message: Message, row: NewActivity): Promise<Receipt> {
    for (;;) {
      const rowId = randomUUID();
      const receipt = await this.whilePushing(rowId, async () => {
        const appended = await this.store(message, { ...row, id: rowId });
        return appended && this.push({ ...message, rowId }, appended.hasQueue);
      });
      if (receipt) return receipt;
      const first = await settledOriginalSend(this.hub, row);
      const repeated = first && (await this.repeat({ ...message, rowId: first.id }, first));
      if (repeated) return repeated;
    }
  }

  /** Undefined if the first try has changed meanwhile. */
  private async repeat(message: StoredMessage, first: OriginalSend): Promise<Receipt | undefined> {
    if (first.delivery === 'answered') {
      return { kind: 'answered', status: 200, bytes: answerAgain(first.response_body, message) };
    }
    if (first.delivery === 'queued' || first.push_job) {
      return this.enqueue(message.target.id, first.id);
    }
    return this.whilePushing(first.id, async () => {
      if (!(await claimOriginalSend(this.hub, first))) return undefined;
      // What was accepted once stays in the inbox, even if this push fails.
      return this.push(message, false, first.delivery === 'poll' ? 'poll' : 'failed');
    });
  }

  private whilePushing<Result>(rowId: string, work: () => Promise<Result>): Promise<Result> {
    this.pushing.add(rowId);
    return work().finally(() => this.pushing.delete(rowId));
  }

  private async push(
    message: StoredMessage,
    hasQueue: boolean,
    ifUnreachable: Delivery = 'failed',
  ): Promise<Receipt> {
    if (hasQueue) return this.enqueue(message.target.id, message.rowId);
    const outcome = await this.pusher.call(message, this.hub.stopping);
    if ('status' in outcome) {
      const answer = readAgentAnswer(outcome);
      await this.pusher.noteAnswer(message, answer, outcome.durationMs);
      if (answer.refusal) throw answer.refusal;
      return outcome as Receipt;
    }

    const failure = { status: 'error', duration_ms: outcome.durationMs };
    if (outcome.kind === 'busy') {
      await this.pusher.note(message, { ...failure, error_detail: outcome.reason });
      return this.enqueue(message.target.id, message.rowId, { isBusy: true });
    }
    const { code, message: reason, hint, retryable } = outcome.error;
    const changes = { ...failure, error_detail: reason, delivery: ifUnreachable };
    // If a hub took this one for dead, the message is in the queue and a repeat may have been told so.
    if (!(await this.pusher.note(message, changes, { ifOwned: true }))) {
      return this.enqueue(message.target.id, message.rowId);
    }
    throw new HttpError(502, { code, message: reason, hint, retryable });
  }

  private enqueue(targetId: string, id: string, options?: { isBusy: boolean }): Promise<Receipt> {
    return this.hub.activity.change(async (log) => {
      await log.lock(targetId);
      await log.trx
        .updateTable('activity')
        .set({ delivery: 'queued' })
        .where('id', '=', id)
        // The queue may have delivered a repeat's first try meanwhile.
        .where('delivery', '<>', 'answered')
        .execute();
      await this.queue.start(log, targetId, options);
      return { kind: 'queued', id, depth: await this.queue.depth(log.trx, targetId) };
    });
  }

  private adopt({ id, workspace_id, pushed_by }: Orphan): Promise<void> {
    return this.hub.activity.change(async (log) => {
      await log.lock(workspace_id);
      const { numUpdatedRows } = await log.trx
        .updateTable('activity')
        .set({ delivery: 'queued' })
        // It may have ended, or been adopted, since the search.
        .where((eb) => eb.and({ id, delivery: 'sending' }))
        .where('pushed_by', 'is not distinct from', pushed_by)
        .executeTakeFirstOrThrow();
      if (numUpdatedRows > 0) await this.queue.start(log, workspace_id);
    });
  }
}

/** A stored answer, addressed to the call that repeats the question. */
function answerAgain(stored: unknown, { envelope }: Message): Buffer {
  if (typeof stored === 'string') return Buffer.from(stored);
  const answer = isRecord(stored) && 'id' in stored ? { ...stored, id: envelope.id } : stored;
  return Buffer.from(JSON.stringify(answer));
}
