import { sql, type RawBuilder } from 'kysely';
import type { Db } from '../../base/database/tables.js';
import { listSequences, listTables, type Table } from './catalogue.js';
import type { Entry, Rows } from './format.js';

const ROWS_AT_ONCE = 200;

/** A larger row, such as a file, travels alone, so that memory never holds many of them. */
const LARGE_ROW_BYTES = 64_000;

/** All the rows that the transaction sees, and then the sequences. */
export async function* dump(trx: Db): AsyncGenerator<Entry> {
  for (const table of await listTables(trx)) {
    const sizes = table.columns.map(
      (name) => sql`coalesce(octet_length(${sql.id(name)}::text), 0)`,
    );
    const size = sql.join(sizes, sql` + `);
    yield* batchesOf(trx, table, sql`${size} <= ${sql.lit(LARGE_ROW_BYTES)}`, ROWS_AT_ONCE);
    yield* batchesOf(trx, table, sql`${size} > ${sql.lit(LARGE_ROW_BYTES)}`, 1);
  }
  // A sequence is outside the snapshot, so it may be ahead of the rows, but is never behind.
  for (const { sequence, value } of await listSequences(trx)) {
    if (value !== null) yield { sequence, value };
  }
}

async function* batchesOf(
  trx: Db,
  { name, columns }: Table,
  condition: RawBuilder<unknown>,
  count: number,
): AsyncGenerator<Rows> {
  const values = columns.map((column) => sql`${sql.id(column)}::text`);
  await sql`
    declare backup no scroll cursor for
    select ${sql.join(values)} from ${sql.table(name)} where ${condition}`.execute(trx);
  const next = sql<Record<string, string | null>>`fetch ${sql.lit(count)} from backup`;
  for (let rows; (rows = (await next.execute(trx)).rows).length > 0;) {
    yield {
      table: name,
      columns,
      rows: rows.map((row) => columns.map((column) => row[column] ?? null)),
    };
  }
  await sql`close backup`.execute(trx);
}
