import type { ScopedMemory } from '@ligand/contracts';
import { distinctBy, memoryWire, sameTextKey } from '@ligand/contracts/internal/memory';
import { pageSize } from '../../base/database/limit.js';
import type { Db } from '../../base/database/tables.js';
import type { MemoryParts } from './backend.js';
import { findMemories, type Found } from './find.js';
import { namespacesWrittenBy, type MemoryRecord } from './ledger.js';
import type { FoundMemory, MemorySearch, Recall, SearchOfAll } from './memory-service.js';
import { allOwnedBy, namespacesOf, parseNamespace } from './namespaces.js';
import { asScoped, MOST_OF_A_SCOPE } from './scoped.js';

const { usual, most } = memoryWire.searchLimits;
const byText = ({ content }: MemoryRecord): string => sameTextKey(content);

/** What `search_memory` finds, in the namespaces that the workspace may read. */
export async function searchReadable(
  parts: MemoryParts,
  workspaceId: string,
  { query, namespaces: asked, kinds, limit }: MemorySearch,
): Promise<FoundMemory[]> {
  const readable = (await namespacesOf(parts.db, workspaceId)).map(({ name }) => name);
  const found = await findMemories(parts, {
    namespaces: readable.filter((name) => !asked?.length || asked.includes(name)),
    query,
    match: 'relevance',
    kinds: kinds?.length ? [...new Set(kinds)] : undefined,
    limit: pageSize(limit, usual, most),
    repeatKey: byText,
    pinnedFirst: true,
  });
  const names = await authorNames(parts.db, found);
  return found.map((memory) => asFound(memory, names.get(memory.authorId)));
}

/** What `recall_memory` finds: the same, by scope and in the form of the scoped routes. */
export async function recall(
  parts: MemoryParts,
  workspaceId: string,
  { q: query, scope }: Recall,
): Promise<ScopedMemory[]> {
  const readable = (await namespacesOf(parts.db, workspaceId))
    .map(({ name }) => name)
    .filter((name) => !scope || parseNamespace(name).scope === scope);
  const find = (namespaces: string[], limit: number): Promise<Found[]> =>
    findMemories(parts, {
      namespaces,
      query,
      match: 'relevance',
      limit,
      repeatKey: byText,
      pinnedFirst: false,
    });

  if (!query?.trim()) {
    const lists = await Promise.all(readable.map((name) => find([name], MOST_OF_A_SCOPE)));
    return withAuthors(parts.db, distinctBy(lists.flat(), byText));
  }
  // Nearly every memory shares some word with a question, so only full matches make a long list.
  const found = await find(readable, MOST_OF_A_SCOPE * readable.length);
  return withAuthors(
    parts.db,
    found.filter((row, place) => place < usual || row.hasAllWords),
  );
}

/** What the console finds: the memories of every workspace, or those that one wrote. */
export async function searchAll(
  parts: MemoryParts,
  { q: query, workspace_id: authorId, limit }: SearchOfAll,
): Promise<ScopedMemory[]> {
  const { db } = parts;
  const live = db.selectFrom('workspaces').select('id').where('status', '<>', 'removed');
  const authors = authorId ? [authorId] : (await live.execute()).map(({ id }) => id);
  const isAuthor = new Set(authors);
  const found = await findMemories(parts, {
    namespaces: [
      ...new Set([...authors.flatMap(allOwnedBy), ...(await namespacesWrittenBy(db, authors))]),
    ],
    query,
    match: 'relevance',
    limit: pageSize(limit, most, most),
    keep: (memory) => isAuthor.has(memory.authorId),
    repeatKey: (memory) => `${memory.namespace} ${memory.authorId} ${byText(memory)}`,
    pinnedFirst: false,
  });
  return withAuthors(db, found);
}

async function withAuthors(db: Db, found: Found[]): Promise<ScopedMemory[]> {
  const names = await authorNames(db, found);
  return found.map((row) => ({
    ...asScoped(row),
    author_name: names.get(row.authorId),
    score: row.relevance,
  }));
}

/** A purged workspace has no name any more. */
async function authorNames(db: Db, found: Found[]): Promise<Map<string, string>> {
  if (found.length === 0) return new Map();
  const ids = [...new Set(found.map(({ authorId }) => authorId))];
  const rows = await db
    .selectFrom('workspaces')
    .select(['id', 'name'])
    .where('id', 'in', ids)
    .execute();
  return new Map(rows.map(({ id, name }) => [id, name]));
}

function asFound(memory: Found, author_name: string | undefined): FoundMemory {
  const { id, namespace, content, kind, source, created_at, expires_at, pin, score } = memory;
  const isShared = memory.scope === 'GLOBAL';
  return {
    id,
    namespace,
    content: isShared ? `[MEMORY id=${id} scope=ORG ns=${namespace}]: ${content}` : content,
    kind,
    source,
    author_id: memory.authorId,
    author_name,
    created_at,
    ...(expires_at && { expires_at }),
    ...(pin && { pin }),
    ...(typeof score === 'number' && { score }),
  };
}
