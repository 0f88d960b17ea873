import { LigandError, type SearchRequest } from '@ligand/contracts';
import { sql, type QueryExecutorProvider, type RawBuilder } from 'kysely';

/** A database or one of its transactions, whatever other tables it has. */
export type Executor = QueryExecutorProvider;

/** Of the nearest table that has an expiry. */
export const isLive = sql`(expires_at is null or expires_at > now())`;

/** Of a memory: it has not expired, and is of a kind that the search wants. */
export function isWanted({ kinds }: Pick<SearchRequest, 'kinds'>): RawBuilder<unknown> {
  return kinds?.length ? sql`${isLive} and kind = any (${kinds})` : isLive;
}

export const memoryColumns = sql`id, namespace, content, kind, source, expires_at, propagation, pin, created_at`;

/** The rows of a query, each without the columns that are null. */
export async function rowsOf<Row>(db: Executor, query: RawBuilder<unknown>): Promise<Row[]> {
  const { rows } = await query.execute(db);
  return (rows as object[]).map(
    (row) => Object.fromEntries(Object.entries(row).filter(([, value]) => value !== null)) as Row,
  );
}

/** Whether a statement changed a row. */
export async function didChange(db: Executor, statement: RawBuilder<unknown>): Promise<boolean> {
  return Boolean((await statement.execute(db)).numAffectedRows);
}

export function asJson(value: object | null | undefined): RawBuilder<unknown> {
  return sql`${value ? JSON.stringify(value) : null}::json`;
}

/** In UTC, as RFC 3339 allows offsets that PostgreSQL refuses. */
export function asTime(time: string | null | undefined): RawBuilder<unknown> {
  if (!time) return sql`null::timestamptz`;
  const date = new Date(time);
  const year = date.getUTCFullYear();
  if (!(year >= 1 && year <= 9999)) {
    throw new LigandError({
      code: 'invalid_request',
      message: `The time ${time} is not within the years 1 to 9999.`,
      hint: 'Correct it, or leave it out.',
    });
  }
  const microseconds = /\.\d{1,6}/.exec(time)?.[0] ?? '';
  return sql`${date.toISOString().replace(/\.\d+/, microseconds)}::timestamptz`;
}
