import { sql, type RawBuilder } from 'kysely';
import type { Db } from '../../base/database/tables.js';
import { ancestorsOf } from './tree.js';

// A new workspace's id is all that it takes to register it without a token. So that chance ends
// before the hub shows the id to another agent.

/** Call it before these ids go to an agent. */
export async function closeEnrolment(db: Db, ids: readonly string[]): Promise<void> {
  if (ids.length > 0) await close(db, sql`(select unnest(${ids}::uuid[]))`);
}

/** An agent can always learn the ids of those above it, as its memory namespaces hold them. */
export function closeEnrolmentAbove(db: Db, id: string): Promise<void> {
  return close(db, ancestorsOf(id));
}

async function close(db: Db, ids: RawBuilder<string>): Promise<void> {
  // Locked newest first, as `issueToken` locks a child and then its parent.
  await sql`
    update workspaces set enrol_until = null where id in (
      select id from workspaces where id in ${ids} and enrol_until is not null
      order by position desc for no key update
    )`.execute(db);
}
