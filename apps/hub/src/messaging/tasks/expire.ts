import { textParts } from '@ligand/contracts/internal/wire';
import { sql } from 'kysely';
import type { TaskDeps } from './deps.js';
import { selectTasks } from './store.js';

const EXPIRE_EVERY_MS = 10 * 60_000;
/** Small enough that other queries get their turn on the embedded database. */
const BATCH_ROWS = 500;
const EXPIRED = 'The agent never answered, and the hub no longer keeps the request.';

/** The log keeps a message until it is read and old, so its retention is the tasks' too. */
const messageIsPruned = sql<boolean>`not exists (select from activity where id = tasks.activity_id)`;
const isIdle = sql<boolean>`greatest(updated_at, claimed_until) < now() - interval '1 day'`;

export function keepExpiringTasks(hub: TaskDeps): void {
  hub.every(EXPIRE_EVERY_MS, 'expire tasks', () =>
    hub.cluster.inTurn('tasks', () => expireTasks(hub)),
  );
}

/** Fails the open tasks that can no longer end, and deletes ended ones that the logs have dropped. */
export async function expireTasks(
  hub: Pick<TaskDeps, 'db' | 'activity' | 'taskStore' | 'stopping'>,
): Promise<void> {
  const { db, stopping } = hub;
  const abandoned = selectTasks(db)
    .where('ended_at', 'is', null)
    .where(isIdle)
    .where(
      sql<boolean>`(${messageIsPruned} and (activity_id is not null or created_at < now() - interval '7 days')
        or not exists (select from workspaces where id = target_id and status <> 'removed'))`,
    )
    .limit(BATCH_ROWS);
  for (let count = BATCH_ROWS; count === BATCH_ROWS && !stopping.aborted;) {
    const tasks = await abandoned.execute();
    const step = { state: 'failed', parts: textParts(EXPIRED) } as const;
    count = (await hub.activity.change((log) => hub.taskStore.move(log, tasks, step))).length;
  }
  for (let count = BATCH_ROWS; count === BATCH_ROWS && !stopping.aborted;) {
    const { rows } = await sql`
      delete from tasks where id = any(array(
        select id from tasks
        where ended_at < now() - interval '1 day' and ${messageIsPruned}
          and not exists (
            select from activity
            where workspace_id = tasks.sender_id and delegation_id = tasks.delegation_id
          )
          and not exists (select from tasks child where child.parent_id = tasks.id)
        limit ${BATCH_ROWS}
      )) returning 1`.execute(db);
    count = rows.length;
  }
}
