import { createHash, randomUUID } from 'node:crypto';
import type { MemoryKind, MemorySource } from '@ligand/contracts';
import { uuid } from '@ligand/contracts/routing';
import { sql } from 'kysely';
import type { MemoryParts } from './backend.js';
import { USUAL_LABEL } from './ledger.js';
import { parseNamespace } from './namespaces.js';

/** As many texts as go to the embeddings endpoint at once. */
export const BATCH_SIZE = 32;

/** A memory that has passed the checks of access, content and time. */
export interface Admitted {
  /** Writing an id again replaces the memory. */
  id?: string;
  namespace: string;
  authorId: string;
  content: string;
  label?: string;
  kind?: MemoryKind;
  source?: MemorySource;
  pin?: boolean;
  expiresAt?: string;
  createdAt?: string;
}

export const sha256 = (text: string): string => createHash('sha256').update(text).digest('hex');

/** Vectors for texts that hold no secret, or none if they cannot be had or used. */
export async function vectorsOf(parts: MemoryParts, texts: string[]): Promise<number[][]> {
  const { embedder, backend } = parts;
  if (!embedder || texts.length === 0 || !(await backend.can('embedding'))) return [];
  return embedder.embed(texts);
}

/** Stores a memory and gives its id. The ledger is first, so a crash leaves none without an author. */
export async function writeMemory(
  parts: MemoryParts,
  memory: Admitted,
  embedding: number[] | undefined,
): Promise<string> {
  const { db, backend, embedder } = parts;
  const { id = randomUUID(), namespace, content, kind = 'fact', source = 'agent', pin } = memory;
  const facts = {
    namespace,
    author_id: memory.authorId,
    label: memory.label || USUAL_LABEL,
    embedding_model: (embedding && embedder?.model) ?? null,
    pin: pin ?? false,
    expires_at: memory.expiresAt ?? null,
    created_at: memory.createdAt ?? sql<string>`clock_timestamp()`,
  };
  const entry = await db
    .insertInto('memory_ledger')
    .values({ id, stored_id: id, ...facts })
    .onConflict((conflict) => conflict.column('id').doUpdateSet(facts))
    .returning(['stored_id', 'created_at'])
    .executeTakeFirstOrThrow();
  const storedId = await backend.write(
    namespace,
    { id, content, kind, source, pin, expires_at: memory.expiresAt, embedding },
    entry.created_at,
  );
  if (storedId !== entry.stored_id) {
    await recordStoredId(parts, { id, namespace }, storedId);
    // A plugin that makes its own ids has added a row where it was asked to replace one.
    if (entry.stored_id && entry.stored_id !== id) await backend.forget(namespace, entry.stored_id);
  }
  if (parseNamespace(namespace).kind === 'org') await audit(parts, id, memory);
  return id;
}

export function recordStoredId(
  { db }: MemoryParts,
  { id, namespace }: { id: string; namespace: string },
  stored_id: string,
): Promise<void> {
  return db.transaction().execute(async (trx) => {
    // A plugin that has been emptied hands out the same ids again.
    await trx
      .updateTable('memory_ledger')
      .set({ stored_id: null })
      .where((eb) => eb.and({ namespace, stored_id }))
      .execute();
    await trx.updateTable('memory_ledger').set({ stored_id }).where('id', '=', id).execute();
  });
}

/** The write stands even if this fails. */
async function audit(parts: MemoryParts, id: string, memory: Admitted): Promise<void> {
  await parts.activity
    .append({
      workspace_id: memory.authorId,
      activity_type: 'memory_write_global',
      method: 'memory.org_write',
      summary: `Wrote a memory to ${memory.namespace}`,
      status: 'ok',
      request_body: JSON.stringify({
        memory_id: id,
        namespace: memory.label || USUAL_LABEL,
        target: memory.namespace,
        content_sha256: sha256(memory.content),
      }),
      repeat_key: `memory:${id}`,
    })
    .catch((error: unknown) => parts.logger.error(`The audit of memory ${id} failed`, error));
}

/** Deletes a memory if it is in that namespace, and says whether it was. */
export async function eraseMemory(
  { db, backend, embedder }: MemoryParts,
  namespace: string,
  memoryId: string,
): Promise<boolean> {
  const id = uuid.safeParse(memoryId).data;
  if (!id) return backend.forget(namespace, memoryId);
  const entry = await db
    .selectFrom('memory_ledger')
    .select(['namespace', 'stored_id'])
    .where('id', '=', id)
    .executeTakeFirst();
  if (entry && entry.namespace !== namespace) return false;
  const wasThere = await backend.forget(namespace, entry?.stored_id ?? id);
  const last = await db
    .deleteFrom('memory_ledger')
    .where('id', '=', id)
    .returning('stored_id')
    .executeTakeFirst();
  // It may have been written again just now, to give it a vector.
  if (embedder && last?.stored_id) await backend.forget(namespace, last.stored_id);
  return wasThere;
}
