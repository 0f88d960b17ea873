import { sql, type RawBuilder } from 'kysely';
import type { Db } from '../../base/database/tables.js';

/**
 * For a row of `activity`: whether it is a message to the user, or holds the outcome of one from the
 * user, and has not been seen. The index `activity_unseen` has the same condition.
 */
export const isUnseen: RawBuilder<boolean> = sql`(
  seen_at is null and source_id is null and activity_type = 'a2a_receive'
  and (method = 'notify' or delivery in ('answered', 'failed')))`;

/** Marks one row as seen, or all up to one, or all. Gives how many had not been. */
export async function markSeen(
  db: Db,
  workspaceId: string,
  { id, throughSeq }: { id?: string; throughSeq?: number },
): Promise<number> {
  let rows = db
    .updateTable('activity')
    .set({ seen_at: sql`now()` })
    .where((eb) => eb.and({ workspace_id: workspaceId, id }))
    .where(isUnseen);
  if (throughSeq !== undefined) rows = rows.where('seq', '<=', throughSeq);
  return Number((await rows.executeTakeFirstOrThrow()).numUpdatedRows);
}

/** The workspaces that have something for the user, the longest waiting first. */
export function countUnseen(
  db: Db,
): Promise<{ workspace_id: string; count: number; oldest_at: string }[]> {
  return db
    .selectFrom('activity')
    .select(['workspace_id', sql<number>`count(*)`.as('count')])
    .select(sql<string>`min(created_at)`.as('oldest_at'))
    .where(isUnseen)
    .groupBy('workspace_id')
    .orderBy('oldest_at')
    .execute();
}
