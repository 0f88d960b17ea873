import type { MemoryScope, PlatformContract, RouteRequest, ScopedMemory } from '@ligand/contracts';
import { sameTextKey } from '@ligand/contracts/internal/memory';
import { notFound } from '@ligand/server-kit';
import { sql } from 'kysely';
import { pageSize } from '../../base/database/limit.js';
import type { Db } from '../../base/database/tables.js';
import { liveWorkspace } from '../../team/workspaces/store.js';
import type { MemoryParts } from './backend.js';
import { findMemories, type Found } from './find.js';
import { namespacesWrittenBy, oldestFirst, type MemoryRecord } from './ledger.js';
import {
  allOwnedBy,
  headOf,
  namespaceOwnedBy,
  parseNamespace,
  type TreeNode,
} from './namespaces.js';
import { walkPages } from './walk.js';
import { eraseMemory } from './write.js';

export type ScopedSearch = RouteRequest<PlatformContract['memories']['search']>['query'];

export const MOST_OF_A_SCOPE = 50;

interface View {
  namespaces: string[];
  isVisible: (memory: MemoryRecord) => boolean;
}

/** The scoped routes go by who wrote a memory, and only GLOBAL is open to all. */
async function viewOf(db: Db, reader: TreeNode, scope?: MemoryScope): Promise<View> {
  if (scope === 'GLOBAL') {
    return { namespaces: await orgNamespaces(db), isVisible: () => true };
  }
  const head = headOf(reader);
  const team = db
    .selectFrom('workspaces')
    .select('id')
    .where((eb) => eb.or({ id: head, parent_id: head }))
    .where('status', '<>', 'removed');
  const authors = scope === 'TEAM' ? (await team.execute()).map(({ id }) => id) : [reader.id];
  const owned = allOwnedBy(scope === 'TEAM' ? head : reader.id);
  const namespaces = new Set([...owned, ...(await namespacesWrittenBy(db, authors))]);
  return {
    namespaces: [...namespaces].filter((name) => !scope || parseNamespace(name).scope === scope),
    isVisible: ({ authorId }) => authors.includes(authorId),
  };
}

/** Those of the roots, and of workspaces that wrote one while they were roots. */
export async function orgNamespaces(db: Db): Promise<string[]> {
  const hasWritten = sql<boolean>`exists (
    select from memory_ledger where namespace = ${namespaceOwnedBy('', 'GLOBAL')} || workspaces.id::text)`;
  const owners = await db
    .selectFrom('workspaces')
    .select('id')
    .where((eb) => eb('parent_id', 'is', null).or(hasWritten))
    .execute();
  return owners.map(({ id }) => namespaceOwnedBy(id, 'GLOBAL'));
}

export async function searchScoped(
  parts: MemoryParts,
  workspaceId: string,
  { scope, q, match = 'all', namespace: label, limit }: ScopedSearch,
): Promise<ScopedMemory[]> {
  const reader = await liveWorkspace(parts.db, workspaceId);
  const { namespaces, isVisible } = await viewOf(parts.db, reader, scope);
  const memories = await findMemories(parts, {
    namespaces,
    query: q,
    match,
    limit: pageSize(limit, MOST_OF_A_SCOPE, MOST_OF_A_SCOPE),
    keep: (memory) => isVisible(memory) && (!label || memory.label === label),
    repeatKey: match === 'all' ? undefined : ({ content }) => sameTextKey(content),
    pinnedFirst: false,
  });
  return memories.map((row) => ({
    ...asScoped(row),
    ...(match !== 'all' && { score: row.relevance }),
  }));
}

export function asScoped(memory: Found): ScopedMemory {
  const { id, authorId, content, scope, label, created_at, similarity } = memory;
  return {
    id,
    workspace_id: authorId,
    content:
      scope === 'GLOBAL' ? `[MEMORY id=${id} scope=GLOBAL from=${authorId}]: ${content}` : content,
    scope,
    namespace: label,
    created_at,
    similarity_score: similarity,
  };
}

export async function removeOwn(parts: MemoryParts, authorId: string, id: string): Promise<void> {
  const entry = await parts.db
    .selectFrom('memory_ledger')
    .select(['namespace', 'author_id'])
    .where('id', '=', id)
    .executeTakeFirst();
  if (!entry || entry.author_id === authorId) {
    for (const namespace of entry ? [entry.namespace] : allOwnedBy(authorId)) {
      if (await eraseMemory(parts, namespace, id)) return;
    }
  }
  throw notFound(
    'The workspace has no memory with that id.',
    'Only its author can delete a memory.',
  );
}

export async function ownMemories(parts: MemoryParts, id: string): Promise<MemoryRecord[]> {
  const { namespaces, isVisible } = await viewOf(parts.db, { id, parent_id: null });
  const pages: MemoryRecord[][] = [];
  for await (const page of walkPages(parts, namespaces)) pages.push(page.filter(isVisible));
  return pages.flat().sort(oldestFirst);
}
