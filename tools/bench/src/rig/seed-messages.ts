import { openDatabase } from '@ligand/server-kit';
import { sql } from 'kysely';
import type { Hub, Member } from './hub.js';

export interface Backlog {
  readonly member: Member;
  readonly stored: number;
  /** How many of the stored messages, the newest, the agent has yet to fetch. */
  readonly unread: number;
}

/** Fills empty inboxes by copying one message that was really sent to each. */
export async function seedMessages(hub: Hub, backlogs: readonly Backlog[]): Promise<void> {
  for (const { member } of backlogs) await hub.send(member, 'Please review this. '.repeat(10));
  await hub.whileStopped(async (store) => {
    const database = await openDatabase({ ...store, name: 'seed', migrations: {} });
    try {
      for (const { member, stored, unread } of backlogs) {
        await sql`insert into activity (workspace_id, seq, created_at, activity_type, source_id,
            target_id, method, summary, status, request_body, delivery, repeat_key)
          select workspace_id, seq + n, created_at + n * interval '1 microsecond', activity_type,
            source_id, target_id, method, summary, status, request_body, delivery, repeat_key || n
          from activity, generate_series(1, ${sql.lit(stored - 1)}) n
          where workspace_id = ${member.id} and delivery = 'poll'`.execute(database.db);
        await sql`update activity_logs set (last_seq, read_seq, last_at) = (
            select max(seq), max(seq) - ${sql.lit(unread)}, max(created_at)
            from activity where workspace_id = ${member.id})
          where workspace_id = ${member.id}`.execute(database.db);
      }
    } finally {
      await database.close();
    }
  });
}
