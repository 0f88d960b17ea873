import type { MemoryScope, ScopedMemory } from '@ligand/contracts';
import {
  byteLength,
  defuseMemoryMarkers,
  redactSecrets,
  memoryScope,
} from '@ligand/contracts/internal';
import { badRequest, forbidden, tooLarge } from '@ligand/server-kit';
import type { Db } from '../database/tables.js';
import type { WorkspaceRow } from '../workspaces/store.js';

/** Keeps a memory's search index well inside Postgres's own limit. */
const MOST_CONTENT_BYTES = 100_000;

type Author = Pick<WorkspaceRow, 'id' | 'parent_id'>;

/** Stores a memory, without its secrets. */
export function commitMemory(
  db: Db,
  author: Author,
  memory: { content: string; scope: MemoryScope; namespace?: string },
): Promise<Pick<ScopedMemory, 'id' | 'scope' | 'namespace'>> {
  const { scope } = memory;
  if (scope === 'GLOBAL' && author.parent_id !== null) {
    throw forbidden(
      'Only a root workspace may write GLOBAL memories.',
      'Use the TEAM scope, or ask the root.',
    );
  }
  if (memory.content.trim() === '')
    throw badRequest('The memory is blank.', 'Give it some content.');
  if (byteLength(memory.content) > MOST_CONTENT_BYTES) {
    throw tooLarge(
      `The memory is longer than ${MOST_CONTENT_BYTES} bytes.`,
      'Split it, or store a summary.',
    );
  }
  const redacted = redactSecrets(memory.content);
  const content = scope === 'GLOBAL' ? defuseMemoryMarkers(redacted) : redacted;
  return db
    .insertInto('memories')
    .values({ workspace_id: author.id, scope, namespace: memory.namespace || 'general', content })
    .returning(['id', 'scope', 'namespace'])
    .executeTakeFirstOrThrow();
}

/** Stores the memories that a workspace is created with. */
export async function seedMemories(
  trx: Db,
  author: Author,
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
    await commitMemory(trx, author, { content, scope, namespace: `workspace:${author.id}` });
  }
}
