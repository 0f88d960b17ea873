import { randomBytes } from 'node:crypto';
import { sql, type Kysely } from 'kysely';
import type { Database } from '../database/database.js';

/**
 * Runs `use` while holding an advisory lock, whose key is the `owner` of this process's jobs.
 * The database drops the lock when the connection ends, which tells others that we are gone.
 */
export function withPresence<Schema>(
  { db, engine }: Database<Schema>,
  use: (connection: Kysely<Schema>, owner: string) => Promise<void>,
): Promise<void> {
  const owner = randomBytes(8).readBigInt64BE().toString();
  // The embedded engine has no other process to tell, and no connection to spare.
  if (engine === 'embedded') return use(db, owner);

  return db.connection().execute(async (connection) => {
    await sql`select pg_advisory_lock(${owner})`.execute(connection);
    try {
      await use(connection, owner);
    } finally {
      // If this fails, the connection is gone and the lock with it.
      await sql`select pg_advisory_unlock(${owner})`.execute(connection).catch(() => undefined);
    }
  });
}
