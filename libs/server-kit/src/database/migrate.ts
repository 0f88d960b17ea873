import { LigandError } from '@ligand/contracts';
import { messageOf } from '@ligand/std/errors';
import { sql, type Kysely } from 'kysely';
import type { DatabaseOptions } from './database.js';
import { explainDenial } from './privileges.js';

type Plan = Pick<DatabaseOptions, 'name' | 'migrations'>;

/** Runs the missing migrations, all or none, while other processes wait their turn. */
export async function migrate<Schema>(db: Kysely<Schema>, plan: Plan): Promise<void> {
  const { name } = plan;
  try {
    await db
      .transaction()
      .setIsolationLevel('read committed')
      .execute(async (trx) => {
        const key = sql`hashtextextended(${`ligand migrations ${name}`}, 0)`;
        await sql`select pg_advisory_xact_lock(${key})`.execute(trx);
        await migrateWithin(trx, plan);
      });
  } catch (error) {
    const cause = error instanceof LigandError && error.cause ? error.cause : error;
    throw (await explainDenial(db, cause)) ?? error;
  }
}

/**
 * Runs those of the `wanted` migrations that have not run, as part of a transaction. The record is
 * that of Kysely's migrator, which can only commit by itself, and reads the whole catalogue first.
 */
export async function migrateWithin<Schema>(
  trx: Kysely<Schema>,
  { name, migrations }: Plan,
  wanted: readonly string[] = Object.keys(migrations),
): Promise<void> {
  const table = `${name}_migrations`;
  const applied = await appliedMigrations(trx, table);
  const unknown = applied.find((migration) => !Object.hasOwn(migrations, migration));
  if (unknown !== undefined) {
    throw new LigandError({
      code: 'database_too_new',
      message: `The ${name} database was written by a newer Ligand: this version does not know its migration "${unknown}".`,
      hint: 'Upgrade Ligand. Nothing was changed.',
    });
  }
  const missing = wanted.filter((migration) => !applied.includes(migration)).sort();
  if (missing.length === 0) return;
  await sql`
    create table if not exists ${sql.table(table)} (
      name varchar(255) primary key, timestamp varchar(255) not null
    )`.execute(trx);
  for (const migration of missing) {
    try {
      await migrations[migration]?.up(trx);
    } catch (cause) {
      throw new LigandError({
        code: 'migration_failed',
        message: `Could not update the ${name} database to "${migration}": ${messageOf(cause)}.`,
        hint: 'Your data is unchanged. Remove the cause and start again.',
        cause,
      });
    }
    const now = new Date().toISOString();
    await sql`insert into ${sql.table(table)} values (${migration}, ${now})`.execute(trx);
  }
}

async function appliedMigrations<Schema>(db: Kysely<Schema>, table: string): Promise<string[]> {
  const found = await sql`select where to_regclass(${table}) is not null`.execute(db);
  if (found.rows.length === 0) return [];
  const { rows } = await sql<{ name: string }>`select name from ${sql.table(table)}`.execute(db);
  return rows.map((row) => row.name);
}
