import { memoryScope } from '@ligand/contracts/internal';
import { badRequest, HttpError } from '@ligand/server-kit';
import type { Db } from '../database/tables.js';
import type { MemoryParts } from './backend.js';
import { admitContent, scrub } from './content.js';
import { assertMayWrite, namespaceFor, type TreeNode } from './namespaces.js';
import { BATCH_SIZE, vectorsOf, writeMemory } from './write.js';

/**
 * Adds the memories that a workspace is created with. They wait in the hub's own table, so they
 * commit or roll back with the transaction, whatever the store. They move before the next read.
 */
export async function seedMemories(
  trx: Db,
  author: TreeNode,
  seeds: readonly { content?: string; scope?: string }[],
): Promise<void> {
  for (const [index, { content, scope: written }] of seeds.entries()) {
    if (!content?.trim()) continue;
    const scope = memoryScope.safeParse(written?.trim().toUpperCase() || 'LOCAL').data;
    if (!scope)
      throw badRequest(
        `initial_memories.${index}.scope is not known.`,
        `Use ${memoryScope.options.join(', ')}.`,
      );
    assertMayWrite(author, scope);
    await trx
      .insertInto('memories')
      .values({
        workspace_id: author.id,
        scope,
        namespace: `workspace:${author.id}`,
        content: admitContent(content),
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
    createdAt: row.created_at,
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
