import { LigandError } from '@ligand/contracts';
import { sql } from 'kysely';
import type { Db } from '../../base/database/tables.js';
import { listTables, namesIn } from './catalogue.js';
import type { Header } from './format.js';
import { STORES } from './stores.js';

/** Refuses a database that a restore could harm, or that the backup's rows would not fit. */
export async function checkTarget(db: Db, { migrations }: Header): Promise<void> {
  // Every running hub holds an advisory lock, as the owner of its jobs.
  const { rows: others } = await sql`
    select from pg_locks where locktype = 'advisory' and pid <> pg_backend_pid()
    and database = (select oid from pg_database where datname = current_database())`.execute(db);
  if (others.length > 0) {
    throw new LigandError({
      code: 'database_in_use',
      message: 'A hub or another restore is running on that database.',
      hint: 'Stop it first. Nothing was changed.',
    });
  }
  for (const { name } of await listTables(db)) {
    const { rows } = await sql`select from ${sql.table(name)} limit 1`.execute(db);
    if (rows.length > 0) throw notEmpty(`already has data, in the table ${name}`);
  }
  for (const { name } of STORES) {
    const applied = await namesIn(db, `${name}_migrations`);
    const saved = migrations[name] ?? [];
    if (saved.length > 0 && applied.some((migration) => !saved.includes(migration))) {
      throw notEmpty('already has tables, of a later version than those in the backup');
    }
  }
}

function notEmpty(fault: string): LigandError {
  return new LigandError({
    code: 'database_not_empty',
    message: `The database ${fault}.`,
    hint: 'Restore into a new folder (--data) or a new database (DATABASE_URL), before any hub starts on it. Nothing was changed.',
  });
}
