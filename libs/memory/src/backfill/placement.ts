import { LigandError } from '@ligand/contracts';
import {
  defuseMemoryMarkers,
  memoryScope,
  MOST_ANCESTORS,
  namespacesByScope,
  type ScopeNamespace,
} from '@ligand/contracts/internal/memory';
import { redactSecrets } from '@ligand/redact';
import type { LegacyRow } from './source.js';

/** Every workspace, with its parent. */
export type Tree = ReadonlyMap<string, string | null>;

/** What the copy writes for a row, and where. Verify expects exactly this. */
export interface Placement {
  readonly namespace: ScopeNamespace;
  readonly content: string;
}

export function place(tree: Tree, row: LegacyRow): Placement | { readonly skip: string } {
  const scope = memoryScope.safeParse(row.scope).data;
  if (!scope) return { skip: `unknown scope ${JSON.stringify(row.scope)}` };
  const namespaces = resolve(tree, row.workspace);
  if (namespaces instanceof LigandError) return { skip: namespaces.message };
  const namespace = namespaces[scope];
  if (!namespace.writable) return { skip: `no writable namespace for scope ${scope}` };
  if (row.content.trim() === '') return { skip: 'blank content' };
  const redacted = redactSecrets(row.content);
  return { namespace, content: scope === 'GLOBAL' ? defuseMemoryMarkers(redacted) : redacted };
}

/** A workspace's namespaces, or the reason why it has none. */
export function resolve(
  tree: Tree,
  id: string,
): ReturnType<typeof namespacesByScope> | LigandError {
  let rootId = id;
  for (let ancestors = 0; ancestors <= MOST_ANCESTORS; ancestors++) {
    const parent = tree.get(rootId);
    if (parent === undefined) return unresolved(`workspace ${rootId} not found`);
    if (parent === null) return namespacesByScope({ id, parentId: tree.get(id) ?? null, rootId });
    rootId = parent;
  }
  return unresolved(`no root within ${MOST_ANCESTORS} ancestors`);
}

function unresolved(message: string): LigandError {
  return new LigandError({
    code: 'unresolved_workspace',
    message,
    hint: "Check the id, and the workspace's chain of parents.",
  });
}
