import type { Session } from '@ligand/server-kit';

// A hub shows that it is alive by holding an advisory lock, which PostgreSQL drops with its
// connection. The lock is shared, so a hub can take it again while a dead connection lingers.

/** The first half of each lock's key: "Lgnd" in ASCII. The second is the hub's id. */
const LOCK_CLASS = 0x4c676e64;

/** The server ends a session whose machine went silent, as a live one speaks every second. */
export const announce = (id: number): string =>
  `set idle_session_timeout = '15s'; select pg_advisory_lock_shared(${LOCK_CLASS}, ${id})`;

export async function liveHubs(session: Session): Promise<number[]> {
  const rows = await session.query<{ id: number }>(`
    select objid::integer as id from pg_locks
    where locktype = 'advisory' and classid = ${LOCK_CLASS} and objsubid = 2
      and database = (select oid from pg_database where datname = current_database())`);
  return rows.map(({ id }) => id);
}
