import type { Memory } from '@ligand/contracts';
import { storableText } from '@ligand/server-kit';
import { sql } from 'kysely';
import type { NewMemory, ScanPage } from '../memory-store.js';
import { asJson, asTime, didChange, isLive, memoryColumns, rowsOf, type Executor } from './rows.js';
import { unitVector } from './similarity.js';
import { contentWords } from './words.js';

export async function commit(db: Executor, namespace: string, memory: NewMemory): Promise<boolean> {
  const content = storableText(memory.content);
  const createdAt = asTime(memory.created_at);
  // The lock turns a namespace that is being deleted into a missing one, not a broken reference.
  return didChange(
    db,
    sql`
      with home as (
        select name from memory_namespaces where name = ${namespace} and ${isLive} for key share
      )
      insert into memory_records as kept (id, namespace, kind, source, pin, expires_at, created_at,
        term_count, terms, content, propagation, embedding)
      select ${memory.id}::uuid, name, ${memory.kind}, ${memory.source}, ${memory.pin ?? false}::boolean,
        ${asTime(memory.expires_at)}, coalesce(${createdAt}, clock_timestamp()),
        cardinality(terms), terms, ${content}, ${asJson(memory.propagation)},
        ${memory.embedding?.length ? unitVector(memory.embedding) : null}::real[]
      from home, memory_terms(${contentWords(content).join(' ')}) terms
      on conflict (id) do update set
        namespace = excluded.namespace, kind = excluded.kind, source = excluded.source,
        pin = excluded.pin, expires_at = excluded.expires_at,
        created_at = coalesce(${createdAt}, kept.created_at),
        term_count = excluded.term_count, terms = excluded.terms, content = excluded.content,
        propagation = excluded.propagation, embedding = excluded.embedding`,
  );
}

export function forget(db: Executor, id: string, namespace: string): Promise<boolean> {
  return didChange(
    db,
    sql`delete from memory_records where id = ${id} and namespace = ${namespace}`,
  );
}

export function scan(
  db: Executor,
  namespace: string,
  { after, limit }: ScanPage,
): Promise<Memory[]> {
  return rowsOf(
    db,
    sql`
      select ${memoryColumns} from memory_records
      where namespace = ${namespace} and ${isLive} ${after ? sql`and id > ${after}` : sql``}
        and exists (select from memory_namespaces where name = ${namespace} and ${isLive})
      order by id limit ${limit}`,
  );
}
