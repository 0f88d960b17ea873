import { CompiledQuery, type Kysely } from 'kysely';

const names = new Map<string, string>();

/**
 * A statement that each connection parses once and keeps, for the few that most requests run. Call
 * it with one of a few fixed texts, with at least one `$1` parameter and with every column named.
 */
export function prepared<Row>(
  text: string,
): <Schema>(db: Kysely<Schema>, ...values: unknown[]) => Promise<Row[]> {
  if (!names.has(text)) names.set(text, `ligand_${names.size}`);
  return async (db, ...values) =>
    (await db.executeQuery<Row>(CompiledQuery.raw(text, values))).rows;
}

/** The name that connections keep a statement under, if it is a prepared one. */
export function preparedName(text: string): string | undefined {
  return names.get(text);
}
