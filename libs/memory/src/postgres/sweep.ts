import { sql } from 'kysely';
import { didChange, type Executor } from './rows.js';

/** Small enough that requests get their turn between two batches. */
const BATCH = 1000;

/** Deletes what has expired. Reads already hide it, so this only frees the space. */
export async function sweep(db: Executor, signal?: AbortSignal): Promise<void> {
  const expiredNamespaces = sql`select name from memory_namespaces where expires_at <= now()`;
  const expiredRows = sql`expires_at <= now()`;
  for (const isDue of [expiredRows, sql`namespace = any (array(${expiredNamespaces}))`]) {
    const batch = sql`
      delete from memory_records where id = any (array(
        select id from memory_records where ${isDue} limit ${BATCH} for update skip locked
      ))`;
    do {
      if (signal?.aborted) return;
    } while (await didChange(db, batch));
  }
  await sql`delete from memory_namespaces where expires_at <= now()`.execute(db);
}
