import { memoryScope } from '@ligand/contracts/internal/memory';
import { badRequest, HttpError } from '@ligand/server-kit';
import type { Db } from '../../base/database/tables.js';
import { isDraft } from '../../team/workspaces/drafts.js';
import type { MemoryParts } from './backend.js';
import { scrub } from './content.js';
import { admitParticulars, type ImportEntry } from './import-entry.js';
import { assertMayWrite, namespaceFor, type TreeNode } from './namespaces.js';
import { BATCH_SIZE, vectorsOf, writeMemory } from './write.js';

/** A memory to start with. Only one from a bundle has more than its content and scope. */
export type Seed = Partial<ImportEntry>;

/**
 * Adds the memories that a workspace is created with. They wait in the hub's own table, so they
 * commit or roll back with the transaction, whatever the store. They move before the next read.
 */
export async function seedMemories(
  trx: Db,
  author: TreeNode,
  seeds: readonly Seed[],
): Promise<void> {
  for (const [index, seed] of seeds.entries()) {
    const { content, scope: written } = seed;
    if (!content?.trim()) continue;
    const scope = memoryScope.safeParse(written?.trim().toUpperCase() || 'LOCAL').data;
    if (!scope)
      throw badRequest(
        `initial_memories.${index}.scope is not known.`,
        `Use ${memoryScope.options.join(', ')}.`,
      );
    assertMayWrite(author, scope);
    const { label, createdAt, expiresAt, ...memory } = admitParticulars(seed);
    await trx
      .insertInto('memories')
      .values({
        workspace_id: author.id,
        scope,
        namespace: label || `workspace:${author.id}`,
        created_at: createdAt,
        expires_at: expiresAt,
        ...memory,
      })
      .execute();
  }
}

/**
 * Moves the waiting memories to the store. A row goes only once it is stored, and under its own id,
 * so a crash neither loses nor doubles it. One that the store refuses stays, and joins `refused`.
 */
export async function moveWaiting(parts: MemoryParts, refused: string[]): Promise<void> {
  const { db, cluster, stopping } = parts;
  while (!stopping.aborted) {
    if ((await nextBatch(db, refused)).length === 0) return;
    // A second hub at the same rows could bring back a memory that was deleted meanwhile.
    await cluster.inTurn('move memories', () => moveBatch(parts, refused));
  }
  throw new HttpError(503, {
    code: 'platform_unavailable',
    message: 'The hub is stopping.',
    hint: 'Try again when it is back.',
    retryable: true,
  });
}

function nextBatch(db: Db, refused: string[]) {
  return db
    .selectFrom('memories')
    .innerJoin('workspaces', 'workspaces.id', 'memories.workspace_id')
    .selectAll('memories')
    .select('parent_id')
    .where((eb) => eb.not(isDraft))
    .where((eb) => eb.not(eb('memories.id', '=', eb.fn.any(eb.val(refused)))))
    .orderBy('memories.created_at')
    .limit(BATCH_SIZE)
    .execute();
}

async function moveBatch(parts: MemoryParts, refused: string[]): Promise<void> {
  const { db, logger } = parts;
  const memories = (await nextBatch(db, refused)).map((row) => ({
    id: row.id,
    namespace: namespaceFor({ id: row.workspace_id, parent_id: row.parent_id }, row.scope),
    authorId: row.workspace_id,
    content: scrub(row.content),
    label: row.namespace,
    kind: row.kind ?? undefined,
    source: row.source ?? undefined,
    pin: row.pin ?? undefined,
    createdAt: row.created_at,
    expiresAt: row.expires_at ?? undefined,
  }));
  const vectors = await vectorsOf(
    parts,
    memories.map(({ content }) => content),
  );
  for (const [index, memory] of memories.entries()) {
    try {
      await writeMemory(parts, memory, vectors[index]);
      await db.deleteFrom('memories').where('id', '=', memory.id).execute();
    } catch (error) {
      if (!(error instanceof HttpError) || error.status !== 400) throw error;
      refused.push(memory.id);
      logger.error(`Memory ${memory.id} was refused, and waits for the hub's next start`, error);
    }
  }
}
