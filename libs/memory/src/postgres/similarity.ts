import { isDatabaseDown } from '@ligand/server-kit';
import { sql, type RawBuilder } from 'kysely';
import { rowsOf, type Executor } from './rows.js';

const PGVECTOR_MAX_LENGTH = 16_000;

/**
 * The same direction at length 1, so that cosine similarity is a dot product. A zero vector stays
 * zero. It is scaled first, or the squares of very large or small numbers would be lost.
 */
export function unitVector(vector: readonly number[]): number[] {
  const largest = vector.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  if (largest === 0) return [...vector];
  const scaled = vector.map((value) => value / largest);
  const length = Math.sqrt(scaled.reduce((sum, value) => sum + value * value, 0));
  return scaled.map((value) => Math.fround(value / length));
}

/** The cosine similarity of a row's `embedding`, which has the same length, and a vector. */
export function similarityTo(vector: readonly number[], hasPgvector: boolean): RawBuilder<number> {
  const unit = unitVector(vector);
  const product =
    hasPgvector && unit.length <= PGVECTOR_MAX_LENGTH
      ? sql`inner_product(embedding::vector, ${JSON.stringify(unit)}::vector)`
      : sql`(select sum(a * b) from (select unnest(embedding) a, unnest(${unit}::float8[]) b) pairs)`;
  return sql`greatest(-1, least(1, ${product}))`;
}

/** Turns pgvector on, if the server has it and lets us. */
export async function enablePgvector(db: Executor): Promise<boolean> {
  const available = sql`select from pg_available_extensions where name = 'vector'`;
  if ((await rowsOf(db, available)).length === 0) return false;
  try {
    await sql`create extension if not exists vector`.execute(db);
  } catch (error) {
    // We may lack the right, or another process got there first.
    if (isDatabaseDown(error)) throw error;
  }
  return (await rowsOf(db, sql`select where to_regtype('vector') is not null`)).length > 0;
}
