import type { MemoryScope, PlatformContract, RouteRequest, ScopedMemory } from '@ligand/contracts';
import { sql, type Generated, type GeneratedAlways } from 'kysely';
import { pageSize } from '../database/limit.js';
import type { Db } from '../database/tables.js';
import type { WorkspaceRow } from '../workspaces/store.js';

export interface MemoryTable {
  id: Generated<string>;
  workspace_id: string;
  scope: MemoryScope;
  namespace: string;
  content: string;
  words: GeneratedAlways<string>;
  created_at: Generated<string>;
}

type Search = RouteRequest<PlatformContract['memories']['search']>['query'];

/** The memories that a workspace may see in a scope: the best matches, or else the newest. */
export function searchMemories(
  db: Db,
  reader: WorkspaceRow,
  { scope, q = '', namespace, limit }: Search,
): Promise<ScopedMemory[]> {
  let found = db
    .selectFrom('memories')
    .select(['id', 'workspace_id', 'content', 'scope', 'namespace', 'created_at']);
  if (scope) found = found.where('scope', '=', scope);
  if (namespace) found = found.where('namespace', '=', namespace);

  if (scope === 'TEAM') {
    const head = reader.parent_id ?? reader.id;
    const team = db
      .selectFrom('workspaces')
      .select('id')
      .where((eb) => eb.or({ id: head, parent_id: head }))
      .where('status', '<>', 'removed');
    found = found.where('workspace_id', 'in', team);
  } else if (scope !== 'GLOBAL') {
    found = found.where('workspace_id', '=', reader.id);
  }

  if (q.length === 1) {
    found = found.where(sql<boolean>`strpos(lower(content), lower(${q})) > 0`);
  } else if (q) {
    const words = sql`plainto_tsquery('english', ${q})`;
    found = found
      .where(sql<boolean>`words @@ ${words}`)
      .orderBy(sql`ts_rank(words, ${words})`, 'desc');
  }
  return found
    .orderBy('created_at', 'desc')
    .limit(pageSize(limit, 50, 50))
    .execute();
}
