import { textParts } from '@ligand/contracts/internal/wire';
import { sql } from 'kysely';
import type { Db } from '../../base/database/tables.js';
import { lockTree, subtreeOf } from '../../team/workspaces/tree.js';
import type { LogChange } from '../activity/log.js';
import type { TaskDeps } from './deps.js';
import { partiesOf, selectTasks, type TaskStore } from './store.js';
import type { TaskRow } from './tables.js';

/** Cancels what is open of a task and of those below it, and gives how many that was. */
export function cancelTask(hub: TaskDeps, id: string, reason: string): Promise<number> {
  return hub.activity.change(async (log) => {
    // No task is added below these meanwhile.
    await lockTree(log.trx, 'exclusive');
    const open = await openAtOrBelow(log.trx, [id]);
    const step = { state: 'canceled', parts: textParts(reason) } as const;
    return (await hub.taskStore.move(log, open, step)).length;
  });
}

/**
 * Fails what was given to a workspace or any below it, and cancels what they were waiting for. The
 * tree must be locked.
 */
export async function endTasksOfRemoved(
  store: TaskStore,
  log: LogChange,
  { id, purge }: { id: string; purge: boolean },
): Promise<void> {
  const removed = subtreeOf(id);
  const open = selectTasks(log.trx).where('ended_at', 'is', null);
  const given = await open.where('target_id', 'in', removed).execute();
  const awaited = await open
    .where('sender_id', 'in', removed)
    .where((eb) => eb('delegation_id', 'is not', null).or('state', '=', 'input-required'))
    .execute();
  const below = await openAtOrBelow(
    log.trx,
    [...given, ...awaited].map((task) => task.id),
  );
  await log.lock(...partiesOf(below));
  const cause = (party: string) => textParts(`The ${party} workspace was removed.`);
  await store.move(log, given, { state: 'failed', parts: cause('target') });
  await store.move(log, below, { state: 'canceled', parts: cause('sending') });
  if (!purge) return;
  // A delegation is its sender's, and stays for as long as the sender does.
  await log.trx
    .deleteFrom('tasks')
    .where((eb) =>
      eb('sender_id', 'in', removed).or(
        eb('target_id', 'in', removed).and('delegation_id', 'is', null),
      ),
    )
    .execute();
}

function openAtOrBelow(db: Db, ids: string[]): Promise<TaskRow[]> {
  const subtree = sql<string>`(with recursive subtree as (
    select unnest(${ids}::uuid[]) as id
    union select child.id from tasks child join subtree on child.parent_id = subtree.id
  ) select id from subtree)`;
  return selectTasks(db).where('id', 'in', subtree).where('ended_at', 'is', null).execute();
}
