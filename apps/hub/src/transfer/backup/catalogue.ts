import { sql } from 'kysely';
import type { Db } from '../../base/database/tables.js';
import { JOBS_SCHEMA, STORES } from './stores.js';

export interface Table {
  /** With its schema only if that is not the current one, whose name may differ at a restore. */
  name: string;
  /** Those that can be written: a generated column is worked out again. */
  columns: string[];
}

/** Every table that holds data: those of the current schema, and the queued jobs. */
export async function listTables(db: Db): Promise<Table[]> {
  const bookkeeping = STORES.flatMap(({ name }) => [
    `${name}_migrations`,
    `${name}_migrations_lock`,
  ]);
  const { rows } = await sql<Table>`
    select
      case when nspname = current_schema() then relname::text else nspname || '.' || relname end as name,
      array(
        select attname from pg_attribute
        where attrelid = class.oid and attnum > 0 and not attisdropped and attgenerated = ''
        order by attnum
      ) as columns
    from pg_class class join pg_namespace space on space.oid = relnamespace
    where relkind in ('r', 'p') and not relispartition and (
      nspname = current_schema() and relname <> all(${bookkeeping})
      or nspname = ${JOBS_SCHEMA} and relname = 'job'
    )
    order by 1`.execute(db);
  return rows;
}

/** Each sequence with the last value that it gave, or null if it has given none. */
export async function listSequences(db: Db): Promise<{ sequence: string; value: string | null }[]> {
  const { rows } = await sql<{ sequence: string; value: string | null }>`
    select sequencename as sequence, last_value::text as value
    from pg_sequences where schemaname = current_schema() order by 1`.execute(db);
  return rows;
}

/** The `name` column of a table that may not exist. */
export async function namesIn(db: Db, table: string): Promise<string[]> {
  const found = await sql`select where to_regclass(${table}) is not null`.execute(db);
  if (found.rows.length === 0) return [];
  const names = sql<{ name: string }>`select name from ${sql.table(table)} order by name`;
  return (await names.execute(db)).rows.map((row) => row.name);
}

/** Makes the text of values exact, and lets the work take as long as it needs. */
export async function prepareForBulk(trx: Db): Promise<void> {
  await sql`
    set local extra_float_digits = 3;
    set local intervalstyle = 'postgres';
    set local statement_timeout = 0;
    set local idle_in_transaction_session_timeout = 0`.execute(trx);
}
