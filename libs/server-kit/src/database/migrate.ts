import { LigandError } from '@ligand/contracts';
import { messageOf } from '@ligand/std/errors';
import { Migrator, sql, type Kysely } from 'kysely';
import type { DatabaseOptions } from './database.js';
import { explainDenial } from './privileges.js';

type Plan = Pick<DatabaseOptions, 'name' | 'migrations'>;

/** Runs the missing migrations, all or none, while other processes wait their turn. */
export async function migrate<Schema>(db: Kysely<Schema>, plan: Plan): Promise<void> {
  // Kysely's own lock leaves out the creation of its tables, and our check of the version.
  const key = sql`hashtextextended(${`ligand migrations ${plan.name}`}, 0)`;
  await db.connection().execute(async (connection) => {
    await sql`select pg_advisory_lock(${key})`.execute(connection);
    try {
      await migrateAlone(connection, plan);
    } catch (error) {
      throw (await explainDenial(connection, error)) ?? error;
    } finally {
      await sql`select pg_advisory_unlock(${key})`.execute(connection);
    }
  });
}

async function migrateAlone<Schema>(db: Kysely<Schema>, { name, migrations }: Plan): Promise<void> {
  const migrationTableName = `${name}_migrations`;
  const applied = await appliedMigrations(db, migrationTableName);
  const unknown = applied.find((migration) => !Object.hasOwn(migrations, migration));
  if (unknown !== undefined) {
    throw new LigandError({
      code: 'database_too_new',
      message: `The ${name} database was written by a newer Ligand: this version does not know its migration "${unknown}".`,
      hint: 'Upgrade Ligand. Nothing was changed.',
    });
  }
  if (applied.length === Object.keys(migrations).length) return;

  const { error, results } = await new Migrator({
    db,
    migrationTableName,
    migrationLockTableName: `${name}_migrations_lock`,
    provider: { getMigrations: () => Promise.resolve(migrations) },
  }).migrateToLatest();
  if (error === undefined) return;
  const denial = await explainDenial(db, error);
  if (denial) throw denial;
  const failed = results?.find(({ status }) => status === 'Error');
  throw new LigandError({
    code: 'migration_failed',
    message: `Could not update the ${name} database${failed ? ` to "${failed.migrationName}"` : ''}: ${messageOf(error)}.`,
    hint: 'Your data is unchanged. Remove the cause and start again.',
    cause: error,
  });
}

async function appliedMigrations<Schema>(db: Kysely<Schema>, table: string): Promise<string[]> {
  const found = await sql`select where to_regclass(${table}) is not null`.execute(db);
  if (found.rows.length === 0) return [];
  const { rows } = await sql<{ name: string }>`select name from ${sql.table(table)}`.execute(db);
  return rows.map((row) => row.name);
}
