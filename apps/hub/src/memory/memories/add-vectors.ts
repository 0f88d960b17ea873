import type { MemoryKind, MemorySource } from '@ligand/contracts';
import { uuid } from '@ligand/contracts/routing';
import { redactSecrets } from '@ligand/redact';
import type { MemoryParts } from './backend.js';
import type { Embedder } from './embedder.js';
import { withLedger, type MemoryRecord } from './ledger.js';
import { allOwnedBy } from './namespaces.js';
import { walkPages } from './walk.js';
import { BATCH_SIZE, recordStoredId } from './write.js';

/** So that one round ends soon, and the hub's liveness shows it. */
const BATCHES_A_ROUND = 50;
const MOST_ROUNDS_SKIPPED = 11;

/**
 * Gives the chore that makes a vector for each memory that has none from this model. After a round
 * with nothing to do, or one that the endpoint refused, it sits out more and more of its rounds.
 */
export function vectorChore(parts: MemoryParts, embedder: Embedder): () => Promise<void> {
  let after: string | undefined;
  let [toSkip, idleRounds, misses] = [0, 0, embedder.misses];
  let hasAdopted = parts.backend.hasLongPages;

  /** Says whether there is more to do at once. */
  async function round(): Promise<boolean> {
    if (!(await parts.backend.can('embedding'))) return false;
    if (!hasAdopted) await adoptStrangers(parts);
    hasAdopted = true;
    for (let batch = 0; batch < BATCHES_A_ROUND && !parts.stopping.aborted; batch++) {
      const pending = await nextPending(parts, embedder.model, after);
      if (pending.length > 0 && !(await addVectors(parts, embedder, pending))) return false;
      after = pending.at(-1)?.id;
      if (after === undefined) return false;
    }
    return true;
  }

  return async () => {
    if (embedder.misses !== misses) toSkip = idleRounds = 0;
    if (toSkip-- > 0) return;
    await parts.cluster.inTurn('add vectors', async () => {
      idleRounds = (await round()) ? 0 : idleRounds + 1;
    });
    toSkip = Math.min(2 ** idleRounds - 1, MOST_ROUNDS_SKIPPED);
    misses = embedder.misses;
  };
}

interface Pending {
  readonly id: string;
  readonly namespace: string;
  readonly stored_id: string | null;
}

function nextPending({ db }: MemoryParts, model: string, after?: string): Promise<Pending[]> {
  return db
    .selectFrom('memory_ledger')
    .select(['id', 'namespace', 'stored_id'])
    .where('embedding_model', 'is distinct from', model)
    .$if(after !== undefined, (query) => query.where('id', '>', after ?? ''))
    .orderBy('id')
    .limit(BATCH_SIZE)
    .execute();
}

/** False if the endpoint is failing. A text that it alone refuses is passed over. */
async function addVectors(
  parts: MemoryParts,
  embedder: Embedder,
  pending: Pending[],
): Promise<boolean> {
  const rows = [];
  for (const namespace of new Set(pending.map((entry) => entry.namespace))) {
    const ids = pending.flatMap(
      (entry) => (entry.namespace === namespace && entry.stored_id) || [],
    );
    rows.push(...(await parts.backend.read(namespace, ids)));
  }
  const memories = await withLedger(parts.db, rows);
  if (memories.length === 0) return true;
  // A plugin can hold text that never passed through the hub's redaction.
  const texts = memories.map(({ content }) => redactSecrets(content));
  const together = await embedder.embed(texts);
  if (together.length === 0 && (await embedder.embed(['test'])).length === 0) return false;
  for (const [index, memory] of memories.entries()) {
    if (parts.stopping.aborted) return false;
    const vector = together[index] ?? (await embedder.embed(texts.slice(index, index + 1)))[0];
    if (vector) await storeVector(parts, memory, vector, embedder.model);
  }
  return true;
}

async function storeVector(
  parts: MemoryParts,
  memory: MemoryRecord,
  embedding: number[],
  embedding_model: string,
): Promise<void> {
  const { db, backend } = parts;
  const { id, namespace, content, pin, expires_at, propagation, created_at } = memory;
  const [kind, source] = [memory.kind as MemoryKind, memory.source as MemorySource];
  const findEntry = () =>
    db.selectFrom('memory_ledger').select('stored_id').where('id', '=', id).executeTakeFirst();
  const before = await findEntry();
  if (!before) return;
  const write = { id, content, kind, source, pin, expires_at, propagation, embedding };
  const storedId = await backend.write(namespace, write, created_at);
  if (storedId !== before.stored_id) {
    await recordStoredId(parts, memory, storedId);
    if (before.stored_id) await backend.forget(namespace, before.stored_id);
  }
  const marked = await db
    .updateTable('memory_ledger')
    .set({ embedding_model })
    .where('id', '=', id)
    .returning('id')
    .executeTakeFirst();
  // It was forgotten meanwhile, and the write has brought it back.
  if (!marked) await backend.forget(namespace, storedId);
}

/** Enters in the ledger what reached a plugin another way, as by a backfill, so that it is seen to. */
async function adoptStrangers(parts: MemoryParts): Promise<void> {
  const { db, backend, stopping } = parts;
  if (!(await backend.canPage())) return;
  const owners = await db.selectFrom('workspaces').select('id').execute();
  for await (const page of walkPages(
    parts,
    owners.flatMap(({ id }) => allOwnedBy(id)),
  )) {
    if (stopping.aborted) return;
    const entries = page
      .filter(
        ({ id, embeddingModel }) => embeddingModel === undefined && uuid.safeParse(id).success,
      )
      .map(({ id, namespace, authorId, label, pin = false, expires_at, created_at }) => ({
        ...{ id, namespace, label, pin, expires_at, created_at },
        ...{ stored_id: id, author_id: authorId },
      }));
    if (entries.length > 0)
      await db
        .insertInto('memory_ledger')
        .values(entries)
        .onConflict((on) => on.doNothing())
        .execute();
  }
}
