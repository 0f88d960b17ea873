import { readTaskMarks } from '@ligand/contracts/internal/wire';
import { badRequest, isDatabaseDown } from '@ligand/server-kit';
import { deliveryModeOf } from '../../team/workspaces/store.js';
import type { LogChange } from '../activity/log.js';
import type { TaskChange } from '../tasks/store.js';
import type { DeliveryDeps } from './deps.js';
import { DirectPush, type Receipt } from './direct-push.js';
import { repeatKeyOf } from './envelope.js';
import { accept, acceptWithin, findOriginal, type Accepted } from './intake.js';
import { messageRow, type Message } from './message-row.js';
import { forgetFailedSend } from './original-send.js';
import { orphanSearch, SEEK_ORPHANS_EVERY_MS, type Orphan } from './orphans.js';
import { startPushQueue, type PushQueue } from './push-queue.js';
import { Pusher } from './pusher.js';
import { findTarget } from './target.js';
import { replyInAgentsName, withdrawRequest } from './task-effects.js';

/** Gets messages to agents, by poll or by push. Each is stored before anything else is done. */
export class MessageRouter {
  private readonly direct: DirectPush;

  private constructor(
    private readonly hub: DeliveryDeps,
    private readonly pusher: Pusher,
    private readonly queue: PushQueue,
  ) {
    this.direct = new DirectPush(hub, pusher, queue);
  }

  static async start(hub: DeliveryDeps): Promise<MessageRouter> {
    const pusher = new Pusher(hub);
    // Subscribed before any job runs, since the first one may end a task.
    hub.taskStore.changed.subscribe(async (change) => (await starting).follow(change));
    const starting = startPushQueue(hub, pusher).then(
      (queue) => new MessageRouter(hub, pusher, queue),
    );
    const router = await starting;
    const findOrphans = orphanSearch(hub, router.direct.pushing);
    const adoptOrphans = async (): Promise<void> => {
      for (const orphan of await findOrphans()) await router.adopt(orphan);
    };
    await adoptOrphans();
    hub.every(SEEK_ORPHANS_EVERY_MS, 'take over pushes', adoptOrphans);
    return router;
  }

  /**
   * Delivers a message, and waits for a push agent's answer. A failed push throws. `senderWaits`
   * says whether the sender is still there to be given that answer.
   */
  async send(message: Message, senderWaits: () => boolean = () => true): Promise<Receipt> {
    const { target, senderId, envelope } = message;
    if (!senderId) this.hub.loops.reset(target.id);
    const repeatKey = repeatKeyOf(senderId, envelope);
    if (deliveryModeOf(target) === 'push') return this.direct.send(message, repeatKey, senderWaits);
    if (!envelope.params?.message) {
      throw badRequest(
        `The agent polls, so it takes only messages, and this "${envelope.method}" call has none.`,
        `Send params.message with its parts. For tasks/get and its kin, call /a2a/${target.id}.`,
      );
    }
    const store = (): Promise<Accepted | undefined> =>
      accept(this.hub, message, { delivery: 'poll', repeatKey });
    let stored = await store();
    if (!stored && (await forgetFailedSend(this.hub.db, target.id, repeatKey)))
      stored = await store();
    if (stored && !stored.targetPolls) await this.pushIfSwitched(target.id, stored.rowId);
    return { kind: 'inbox' };
  }

  /** Stores a message as part of a larger change, to be delivered after the commit. Gives its id. */
  async post(log: LogChange, message: Message): Promise<string | undefined> {
    return (await this.store(log, message))?.rowId;
  }

  /** As {@link post}, but gives the id of its task, also when it is a repeat. */
  async postTask(log: LogChange, message: Message): Promise<string | undefined> {
    const { target, senderId, envelope } = message;
    if (!senderId) this.hub.loops.reset(target.id);
    const repeatKey = repeatKeyOf(senderId, envelope);
    await forgetFailedSend(log.trx, target.id, repeatKey);
    const accepted = await this.store(log, message);
    if (accepted) return accepted.taskId;
    return readTaskMarks((await findOriginal(log, target.id, repeatKey))?.request_body).hubTaskId;
  }

  /** Call it once the hub is stopping, which sends the pushes under way to the queue. */
  async close(): Promise<void> {
    await this.direct.settled();
    await this.pusher.close();
  }

  private async store(log: LogChange, message: Message): Promise<Accepted | undefined> {
    const repeatKey = repeatKeyOf(message.senderId, message.envelope);
    const delivery = laterDeliveryTo(message);
    const accepted = await acceptWithin(this.hub, log, message, { delivery, repeatKey });
    await this.deliverLater(log, message, accepted?.rowId);
    return accepted;
  }

  /** `rowId` is undefined for a repeat. */
  private async deliverLater(
    log: LogChange,
    message: Message,
    rowId: string | undefined,
  ): Promise<void> {
    const { id } = message.target;
    if (laterDeliveryTo(message) === 'queued') await this.queue.start(log, id);
    else if (rowId) log.afterCommit(() => this.pushIfSwitched(id, rowId));
  }

  /**
   * An agent that turns to push reads its inbox one last time. A message that was being stored just
   * then would wait there until its next start. It is stored, so an outage now does not fail the send.
   */
  private async pushIfSwitched(targetId: string, rowId: string): Promise<void> {
    try {
      const target = await findTarget(this.hub.db, targetId);
      if (!target || deliveryModeOf(target) === 'poll') return;
      await this.hub.activity.change(async (log) => {
        await log.lock(targetId);
        await log.trx
          .updateTable('activity')
          .set({ delivery: 'queued' })
          .where((eb) => eb.and({ id: rowId, delivery: 'poll' }))
          .execute();
        await this.queue.start(log, targetId);
      });
    } catch (error) {
      if (!isDatabaseDown(error)) throw error;
    }
  }

  private async follow(change: TaskChange): Promise<void> {
    const { log, task } = change;
    const { sender_id, target_id } = task;
    await withdrawRequest(change);
    if (sender_id && task.delegation_id && task.state === 'completed')
      log.afterCommit(() => this.hub.loops.settled(sender_id, target_id));

    const reply = await replyInAgentsName(change);
    if (!reply) return;
    const appended = await log.append(messageRow(reply, laterDeliveryTo(reply)));
    await this.deliverLater(log, reply, appended?.id);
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

const laterDeliveryTo = ({ target }: Message): 'poll' | 'queued' =>
  deliveryModeOf(target) === 'poll' ? 'poll' : 'queued';
