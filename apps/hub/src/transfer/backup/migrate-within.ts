import { sql } from 'kysely';
import type { Db } from '../../base/database/tables.js';
import { namesIn } from './catalogue.js';
import type { Store } from './stores.js';

/**
 * Runs those of the `wanted` migrations that have not run, and records them as Kysely does. Its own
 * migrator commits, which would leave half a restore behind after a failure.
 */
export async function migrateWithin(
  trx: Db,
  { name, migrations }: Store,
  wanted: readonly string[] = Object.keys(migrations),
): Promise<void> {
  const table = `${name}_migrations`;
  await sql`
    create table if not exists ${sql.table(table)} (
      name varchar(255) primary key, timestamp varchar(255) not null
    )`.execute(trx);
  const applied = await namesIn(trx, table);
  for (const migration of wanted.filter((one) => !applied.includes(one)).sort()) {
    await migrations[migration]?.up(trx);
    const now = new Date().toISOString();
    await sql`insert into ${sql.table(table)} values (${migration}, ${now})`.execute(trx);
  }
}
