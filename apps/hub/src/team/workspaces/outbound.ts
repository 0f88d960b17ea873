import { sql } from 'kysely';
import type { Db } from '../../base/database/tables.js';

/** `last_outbound_at` is this coarse, so that most messages cost no second write. */
const NOTED_EVERY_MS = 5000;

/** Makes the function that notes when a workspace last sent a message. */
export function createOutboundNoter(db: Db): (senderId: string) => Promise<void> {
  const noted = new Set<string>();
  return async (senderId) => {
    if (noted.has(senderId)) return;
    noted.add(senderId);
    setTimeout(() => noted.delete(senderId), NOTED_EVERY_MS).unref();
    await db
      .updateTable('workspaces')
      .set({ last_outbound_at: sql`now()` })
      .where('id', '=', senderId)
      .execute();
  };
}
