import { randomUUID } from 'node:crypto';
import type { Queue } from '@ligand/server-kit';
import { sql } from 'kysely';
import type { Db } from '../../base/database/tables.js';
import { deliveryModeOf } from '../../team/workspaces/store.js';
import type { LogChange } from '../activity/log.js';
import type { DeliveryDeps } from './deps.js';
import { LONGEST_CALL_SECS } from './idle-timeout.js';
import { pushQueued } from './push-queued.js';
import type { Pusher } from './pusher.js';
import { findTarget, refusalBy } from './target.js';

// Jobs run in any order, and maybe twice. So the order is the log's, and a target has one job at a
// time: it tries the oldest queued message, then hands over to the next job.

interface PushJob {
  readonly targetId: string;
  /** The job is void unless the target's log names it as `push_job`. */
  readonly id: string;
  /** How many jobs in a row have moved nothing. */
  readonly stalls: number;
}

/** Pushes each workspace's queued messages, oldest first. */
export interface PushQueue {
  /** Sees that a job will push the target's queued rows. Its log must be locked. */
  start(log: LogChange, targetId: string, options?: { isBusy: boolean }): Promise<void>;
  depth(db: Db, targetId: string): Promise<number>;
}

const LONGEST_PAUSE_SECS = 15;
const JOB_OPTIONS = {
  // A job throws only when the database fails, and its queue must not be left without one.
  retryLimit: 1_000_000,
  retryDelaySeconds: 5,
  expireInSeconds: LONGEST_CALL_SECS + 60,
  concurrency: 200,
};

const queuedFor = (db: Db, targetId: string) =>
  db.selectFrom('activity').where('workspace_id', '=', targetId).where('delivery', '=', 'queued');

export async function startPushQueue(hub: DeliveryDeps, pusher: Pusher): Promise<PushQueue> {
  const { db, activity } = hub;

  /** Says whether the queue moved. */
  async function advance(targetId: string, signal: AbortSignal): Promise<boolean> {
    const target = await findTarget(db, targetId);
    if (!target || deliveryModeOf(target) === 'poll') {
      await leaveInInbox(db, targetId);
      return true;
    }
    if (refusalBy(target)) return false;
    const head = await queuedFor(db, targetId)
      .selectAll()
      .orderBy('seq')
      .limit(1)
      .executeTakeFirst();
    return !head || pushQueued(db, pusher, target, head, signal);
  }

  async function scheduleNext(log: LogChange, targetId: string, stalls: number): Promise<void> {
    const waiting = await queuedFor(log.trx, targetId).select('id').limit(1).executeTakeFirst();
    const id = waiting ? randomUUID() : null;
    await log.trx
      .updateTable('activity_logs')
      .set({ push_job: id })
      .where('workspace_id', '=', targetId)
      .execute();
    if (!id) return;
    const startAfterSeconds = stalls && Math.min(2 ** (stalls - 1), LONGEST_PAUSE_SECS);
    await jobs.enqueue(log.trx, { targetId, id, stalls }, { startAfterSeconds });
    log.afterCommit(() => jobs.wake());
  }

  const jobs: Queue<PushJob> = await hub.jobs.queue<PushJob>(
    'push',
    JOB_OPTIONS,
    async ({ targetId, id, stalls }, { signal }) => {
      if ((await currentJob(db, targetId)) !== id) return;
      const hasMoved = await advance(targetId, signal);
      await activity.change(async (log) => {
        await log.lock(targetId);
        if ((await currentJob(log.trx, targetId)) !== id) return;
        await scheduleNext(log, targetId, hasMoved ? 0 : stalls + 1);
      });
    },
  );

  return {
    async start(log, targetId, options) {
      if (await currentJob(log.trx, targetId)) return;
      await scheduleNext(log, targetId, options?.isBusy ? 1 : 0);
    },
    async depth(handle, targetId) {
      const counted = queuedFor(handle, targetId).select(sql<number>`count(*)`.as('depth'));
      return (await counted.executeTakeFirstOrThrow()).depth;
    },
  };
}

async function currentJob(db: Db, targetId: string): Promise<string | undefined> {
  const log = await db
    .selectFrom('activity_logs')
    .select('push_job')
    .where('workspace_id', '=', targetId)
    .executeTakeFirst();
  return log?.push_job ?? undefined;
}

async function leaveInInbox(db: Db, targetId: string): Promise<void> {
  await db
    .updateTable('activity')
    .set({ delivery: 'poll', status: 'ok', error_detail: null })
    .where('workspace_id', '=', targetId)
    .where('delivery', '=', 'queued')
    .execute();
}
