import { UPLOAD_METHOD } from '@ligand/contracts/internal/wire';
import { sql } from 'kysely';
import type { Db } from '../../base/database/tables.js';
import { isUnseen } from '../activity/seen.js';
import { dropChunks } from './content.js';
import type { ChatFileDeps } from './deps.js';

export const KEPT_DAYS = 30;
const FOR_EVER_DAYS = 100_000;
const EXPIRE_EVERY_MS = 10 * 60_000;

export function keepExpiringFiles(hub: ChatFileDeps): void {
  const { retentionDays } = hub.settings;
  const days = retentionDays === 0 ? FOR_EVER_DAYS : Math.max(retentionDays, KEPT_DAYS);
  hub.every(EXPIRE_EVERY_MS, 'expire chat files', () =>
    hub.cluster.inTurn('expire files', () => expireFiles(hub.db, days)),
  );
}

/** Deletes old files, except those that an agent has yet to hear of, or the user to see. */
export async function expireFiles(db: Db, days: number = KEPT_DAYS): Promise<void> {
  const isOld = sql`needed_at < now() - ${days}::float8 * interval '1 day'`;
  // Renewed, not just spared, so that the agent has time to fetch them once it has the message.
  await sql`
    update chat_files file set needed_at = now()
    where not acknowledged and needed_at < now() - interval '1 day' and exists (
      select from activity entry join activity_logs log using (workspace_id)
      where entry.workspace_id = file.workspace_id
        and ((delivery = 'poll' and seq > read_seq) or delivery in ('sending', 'queued'))
        and method is distinct from ${UPLOAD_METHOD}
        and strpos(lower(request_body::text), file.id::text) > 0
    )`.execute(db);
  await sql`
    update chat_files file set needed_at = now()
    where ${isOld} and exists (
      select from activity entry
      where entry.workspace_id = file.workspace_id
        and (${isUnseen} or seen_at > now() - interval '1 day')
        and strpos(lower(response_body::text), file.id::text) > 0
    )`.execute(db);
  const expired = await sql<{ id: string }>`
    delete from chat_files
    where ${isOld}
      or workspace_id in (select id from workspaces where status = 'removed')
    returning id`.execute(db);
  // What a hub that died left of an upload, or of this.
  const stray = await sql<{ id: string }>`
    select distinct file_id as id from chat_file_chunks
    where created_at < now() - interval '1 hour'
      and not exists (select from chat_files where id = file_id)`.execute(db);
  await dropChunks(
    db,
    [...expired.rows, ...stray.rows].map(({ id }) => id),
  );
}
