import { sql, type RawBuilder } from 'kysely';
import type { Db } from '../../base/database/tables.js';
import type { TaskDeps } from './deps.js';
import { isSendersTurn } from './states.js';
import { partiesOf, selectTasks } from './store.js';
import type { TaskRow } from './tables.js';

// A claim is a lease. Its worker renews it with a waiting request, whose end tells of a death.

const LEASE_SECS = 60;
/** Time for a worker that only lost its connection to come back. */
const GRACE_SECS = 5;
/** A worker that says it is at work, and holds no request, is believed for this long. */
const UNATTENDED_SECS = 7 * 24 * 60 * 60;

export interface Claim {
  readonly worker: string;
  /** The message that the worker means to handle. */
  readonly activity_id: string;
}

export interface ClaimResult {
  readonly outcome: 'claimed' | 'taken' | 'done';
  readonly repeat: boolean;
}

const secondsFromNow = (seconds: number): RawBuilder<string> =>
  sql`now() + make_interval(secs => ${seconds})`;

/** Gives a task to a worker, unless the work is over or another's lease on it still runs. */
export function claimTask(hub: TaskDeps, known: TaskRow, claim: Claim): Promise<ClaimResult> {
  const { worker } = claim;
  return hub.activity.change(async (log) => {
    await log.lock(...partiesOf([known]));
    const task = await selectTasks(log.trx)
      .select(['worker', sql<boolean | null>`claimed_until > now()`.as('isLeased')])
      .where('id', '=', known.id)
      .executeTakeFirst();
    if (!task || !isStillToHandle(task, claim)) return { outcome: 'done', repeat: false };
    const wasAnothers = task.worker !== null && task.worker !== worker;
    if (wasAnothers && task.isLeased) return { outcome: 'taken', repeat: false };

    await log.trx
      .updateTable('tasks')
      .set({ worker, claimed_until: sql`greatest(claimed_until, ${secondsFromNow(LEASE_SECS)})` })
      .where('id', '=', task.id)
      .execute();
    if (task.state === 'submitted') await hub.taskStore.move(log, [task], { state: 'working' });
    return { outcome: 'claimed', repeat: wasAnothers };
  });
}

export const isStillToHandle = (task: TaskRow, { activity_id }: Claim): boolean =>
  !isSendersTurn(task.state) && task.activity_id === activity_id;

/** The worker's waiting request was cut off. */
export async function shortenLease(db: Db, id: string, { worker }: Claim): Promise<void> {
  await db
    .updateTable('tasks')
    .set({ claimed_until: secondsFromNow(GRACE_SECS) })
    .where((eb) => eb.and({ id, worker }))
    .where('ended_at', 'is', null)
    .where('claimed_until', '<=', secondsFromNow(LEASE_SECS))
    .execute();
}

/** Keeps a task for the worker that will answer it later. */
export async function extendLease(db: Db, id: string): Promise<void> {
  await db
    .updateTable('tasks')
    .set({ claimed_until: secondsFromNow(UNATTENDED_SECS) })
    .where('id', '=', id)
    .execute();
}
