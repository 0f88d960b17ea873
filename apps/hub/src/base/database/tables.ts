import type { ColumnType, Kysely } from 'kysely';

/** Every table of the hub. The part that owns a table adds it here, by declaration merging. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Tables {}

/** The database, or a transaction on it. Inside a transaction, use only its own handle. */
export type Db = Kysely<Tables>;

/** A column that is written as JSON text and read back parsed. */
export type JsonColumn<Value = unknown> = ColumnType<
  Value,
  string | null | undefined,
  string | null
>;
