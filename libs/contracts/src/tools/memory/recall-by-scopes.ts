import { distinctBy, sameTextKey } from '../../memory/distinct.js';
import { searchByKeywords } from '../../memory/keyword-search.js';
import { MOST_ANCESTORS } from '../../memory/scope-namespace.js';
import { searchLimits } from '../../memory/wire.js';
import type { MemoryScope, ScopedMemory } from '../../wire/scoped-memory.js';
import { bestEffort } from '../common/failures.js';
import type { Membership } from '../tool-context.js';

/** Recall on a platform that has only the scoped search, which wants every word. */
export async function recallByScopes(
  self: Membership,
  { query, scopes, signal }: { query?: string; scopes: MemoryScope[]; signal?: AbortSignal },
): Promise<ScopedMemory[]> {
  let root: Promise<string | undefined> | undefined;
  async function search(q: string | undefined): Promise<ScopedMemory[]> {
    // Asked for no scope, the platform would leave out all that others wrote.
    const lists = scopes.map((scope) =>
      self.api.memories.search({ params: { id: self.id }, query: { scope, q }, signal }),
    );
    const found = (await Promise.all(lists)).flat();
    if (!found.some(({ scope }) => scope === 'GLOBAL')) return found;
    // Its GLOBAL scope spans organisations.
    const rootId = await (root ??= bestEffort(rootOf(self, signal)));
    return found.filter(
      (row) => row.scope !== 'GLOBAL' || row.workspace_id === (rootId ?? row.workspace_id),
    );
  }

  const full = await search(query);
  const found =
    full.length > 0 || !query
      ? full
      : (await searchByKeywords(query, search)).slice(0, searchLimits.usual);
  return distinctBy(found, ({ content }) =>
    sameTextKey(content.replace(/^\[MEMORY [^\]]*\]: /, '')),
  );
}

async function rootOf({ api, id: own }: Membership, signal?: AbortSignal): Promise<string> {
  let id = own;
  for (let level = 0; level < MOST_ANCESTORS; level++) {
    const { parent_id } = await api.workspaces.get({ params: { id }, signal });
    if (!parent_id) break;
    id = parent_id;
  }
  return id;
}
