import { sql, type RawBuilder } from 'kysely';
import type { Db } from '../../base/database/tables.js';

/** For a row of `tasks`. The index `unseen_failures` has the same condition. */
export const isUnseenFailure: RawBuilder<boolean> = sql`(
  state in ('failed', 'rejected') and parent_id is null and seen_at is null)`;

/** Gives how many of these failed jobs had not been seen. */
export async function markFailuresSeen(db: Db, ids: readonly string[]): Promise<number> {
  const { numUpdatedRows } = await db
    .updateTable('tasks')
    .set({ seen_at: sql`now()` })
    .where('id', 'in', ids)
    .where(isUnseenFailure)
    .executeTakeFirstOrThrow();
  return Number(numUpdatedRows);
}
