import { sql } from 'kysely';
import type { Db } from '../../base/database/tables.js';
import { listSequences, listTables } from './catalogue.js';
import type { Rows } from './format.js';
import { readBackup } from './read-file.js';

export interface Loaded {
  rows: number;
  /** Tables of another program that shared the database. The hub cannot make them. */
  skippedTables: string[];
}

/** Fills the tables, which are at the backup's migrations, and sets the sequences. */
export async function load(trx: Db, file: string): Promise<Loaded> {
  const tables = (await listTables(trx)).map((table) => table.name);
  const sequences = (await listSequences(trx)).map(({ sequence }) => sequence);
  const skipped = new Set<string>();
  let rows = 0;

  await withoutRules(trx, async () => {
    // The backup has its own copy of any row that a migration adds.
    for (const table of tables) await sql`delete from ${sql.table(table)}`.execute(trx);
    await readBackup(file, async (entry) => {
      if ('sequence' in entry) {
        if (!sequences.includes(entry.sequence)) return;
        await sql`select setval(quote_ident(${entry.sequence}), ${entry.value})`.execute(trx);
      } else if (tables.includes(entry.table)) {
        await insert(trx, entry);
        rows += entry.rows.length;
      } else {
        skipped.add(entry.table);
      }
    });
  });
  for (const table of tables) await sql`analyze ${sql.table(table)}`.execute(trx);
  return { rows, skippedTables: [...skipped] };
}

async function insert(trx: Db, { table, columns, rows }: Rows): Promise<void> {
  await sql`
    insert into ${sql.table(table)} (${sql.join(columns.map((column) => sql.id(column)))})
    overriding system value
    values ${sql.join(rows.map((row) => sql`(${sql.join(row)})`))}`.execute(trx);
}

/**
 * Lifts foreign keys and triggers, so that rows may come in any order and cause nothing. Putting a
 * key back checks every row. `session_replication_role` would not, and needs a superuser.
 */
async function withoutRules(trx: Db, work: () => Promise<void>): Promise<void> {
  const { rows: rules } = await sql<{ lift: string; restore: string }>`
    with ours as (
      select class.oid from pg_class class join pg_namespace space on space.oid = relnamespace
      where nspname = current_schema() and not relispartition
    )
    select
      format('alter table %s drop constraint %I', conrelid::regclass, conname) as lift,
      format('alter table %s add constraint %I %s',
        conrelid::regclass, conname, pg_get_constraintdef(oid)) as restore
    from pg_constraint where contype = 'f' and conparentid = 0 and conrelid in (table ours)
    union all select
      format('alter table %s disable trigger %I', tgrelid::regclass, tgname),
      format('alter table %s enable trigger %I', tgrelid::regclass, tgname)
    from pg_trigger where not tgisinternal and tgenabled = 'O' and tgrelid in (table ours)
  `.execute(trx);
  for (const { lift } of rules) await sql.raw(lift).execute(trx);
  await work();
  for (const { restore } of rules) await sql.raw(restore).execute(trx);
}
