import { sql } from 'kysely';
import type { Db } from '../../base/database/tables.js';
import type { ActivityDeps } from './deps.js';
import { isUnseen } from './seen.js';

const PRUNE_EVERY_MS = 10 * 60_000;
/** Small enough that other queries get their turn on the embedded database. */
const BATCH_ROWS = 2000;

export function keepPruning(hub: ActivityDeps): void {
  const { retentionDays } = hub.settings;
  if (retentionDays === 0) return;
  hub.every(PRUNE_EVERY_MS, 'prune activity', () =>
    hub.cluster.inTurn('prune', () => pruneActivity(hub.db, retentionDays, hub.stopping)),
  );
}

/** Deletes old rows, except what the user has not seen, an agent's cursor, the messages it is owed and open delegations. */
export async function pruneActivity(db: Db, days: number, stopping?: AbortSignal): Promise<void> {
  while (!stopping?.aborted) {
    const { rows } = await sql`
      delete from activity where id = any(array(
        select entry.id from activity entry
        join activity_logs log using (workspace_id)
        join workspaces owner on owner.id = workspace_id
        where greatest(entry.created_at, seen_at) < now() - ${days}::float8 * interval '1 day'
          and ${isUnseen} is not true
          and (owner.status = 'removed' or (
            seq = read_seq
            or (delivery = 'poll' and seq > read_seq)
            or delivery in ('sending', 'queued')
            or (delegation_id is not null and entry.status not in ('completed', 'failed'))
          ) is not true)
        limit ${BATCH_ROWS}
      )) returning 1`.execute(db);
    if (rows.length < BATCH_ROWS) return;
  }
}
