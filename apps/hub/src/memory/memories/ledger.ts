import type { Memory, MemoryScope } from '@ligand/contracts';
import { sql } from 'kysely';
import type { Db } from '../../base/database/tables.js';
import { parseNamespace } from './namespaces.js';

export const USUAL_LABEL = 'general';

/** A memory with all that the hub knows of it. Its content is as stored, without a marker. */
export interface MemoryRecord extends Memory {
  scope: MemoryScope;
  authorId: string;
  label: string;
  /** The model that made its vector. Null if it has none, undefined if the hub did not write it. */
  embeddingModel: string | null | undefined;
}

/**
 * Joins a store's rows to the ledger, and drops those that have expired. A row that reached the
 * store some other way, as by a backfill, counts as written by the owner of its namespace.
 */
export async function withLedger(db: Db, rows: Memory[]): Promise<MemoryRecord[]> {
  if (rows.length === 0) return [];
  const entries = await db
    .selectFrom('memory_ledger')
    .selectAll()
    .where((eb) => eb('stored_id', '=', eb.fn.any(eb.val(rows.map(({ id }) => id)))))
    .execute();
  const byPlace = new Map(entries.map((entry) => [`${entry.namespace} ${entry.stored_id}`, entry]));
  return rows
    .map((row): MemoryRecord => {
      const entry = byPlace.get(`${row.namespace} ${row.id}`);
      const { scope, ownerId } = parseNamespace(row.namespace);
      return {
        ...row,
        scope,
        id: entry?.id ?? row.id,
        authorId: entry?.author_id ?? ownerId,
        label: entry?.label ?? USUAL_LABEL,
        embeddingModel: entry?.embedding_model,
        pin: row.pin || entry?.pin,
        expires_at: row.expires_at ?? entry?.expires_at,
        created_at: entry?.created_at ?? row.created_at,
      };
    })
    .filter(({ expires_at }) => !expires_at || Date.parse(expires_at) > Date.now());
}

/** The namespaces that these workspaces have written to, wherever they are in the tree today. */
export async function namespacesWrittenBy(db: Db, authorIds: string[]): Promise<string[]> {
  // It steps through the index from one namespace to the next, where `distinct` would read every row.
  const { rows } = await sql<{ namespace: string }>`
    with recursive written (author, namespace) as (
      select author, (select min(namespace) from memory_ledger where author_id = author)
      from unnest(${authorIds}::uuid[]) author
      union all
      select author, (
        select min(entry.namespace) from memory_ledger entry
        where author_id = author and entry.namespace > written.namespace
      ) from written where namespace is not null
    )
    select distinct namespace from written where namespace is not null`.execute(db);
  return rows.map(({ namespace }) => namespace);
}

/** A Date has no microseconds, so the text settles a tie. */
export const oldestFirst = (a: { created_at: string }, b: { created_at: string }): number =>
  Date.parse(a.created_at) - Date.parse(b.created_at) || a.created_at.localeCompare(b.created_at);
