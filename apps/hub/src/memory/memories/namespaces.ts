import type { MemoryScope } from '@ligand/contracts';
import { namespacesByScope } from '@ligand/contracts/internal/memory';
import { forbidden } from '@ligand/server-kit';
import type { Db } from '../../base/database/tables.js';
import { liveWorkspace, type WorkspaceRow } from '../../team/workspaces/store.js';
import { ancestorsOf } from '../../team/workspaces/tree.js';

/** A namespace that a workspace may read. */
export interface NamespaceAccess {
  name: string;
  kind: 'workspace' | 'team' | 'org';
  description: string;
  writable: boolean;
}

export type TreeNode = Pick<WorkspaceRow, 'id' | 'parent_id'>;
type Kind = NamespaceAccess['kind'];

const SCOPES = { workspace: 'LOCAL', team: 'TEAM', org: 'GLOBAL' } as const;

const DESCRIPTIONS: Record<Kind, string> = {
  workspace: 'Private to this workspace.',
  team: 'Shared within its team.',
  org: 'Read by the whole organisation, and written by its root.',
};

/** The namespace that bears a workspace's id: its own, or that of the team or organisation it heads. */
export const namespaceOwnedBy = (id: string, scope: MemoryScope): string =>
  namespacesByScope({ id, parentId: null, rootId: id })[scope].name;

export const allOwnedBy = (ownerId: string): string[] =>
  Object.values(SCOPES).map((scope) => namespaceOwnedBy(ownerId, scope));

/** Reads a name that the hub made. The owner is the workspace, the team's head or the root. */
export function parseNamespace(name: string): { kind: Kind; scope: MemoryScope; ownerId: string } {
  const [kind, ownerId] = name.split(':') as [Kind, string];
  return { kind, scope: SCOPES[kind], ownerId };
}

export const headOf = (workspace: TreeNode): string => workspace.parent_id ?? workspace.id;

/** Where a workspace's memories of a scope go. */
export function namespaceFor(author: TreeNode, scope: MemoryScope): string {
  return namespaceOwnedBy(scope === 'TEAM' ? headOf(author) : author.id, scope);
}

export function assertMayWrite(author: TreeNode, scope: MemoryScope): void {
  if (scope !== 'GLOBAL' || author.parent_id === null) return;
  throw forbidden(
    'Only a root workspace may write GLOBAL memories.',
    'Use the TEAM scope, or ask the root.',
  );
}

export async function namespacesOf(db: Db, workspaceId: string): Promise<NamespaceAccess[]> {
  const self = await liveWorkspace(db, workspaceId);
  const root =
    self.parent_id === null
      ? self
      : await db
          .selectFrom('workspaces')
          .select('id')
          .where('id', 'in', ancestorsOf(self.id))
          .where('parent_id', 'is', null)
          .executeTakeFirstOrThrow();
  const lineage = { id: self.id, parentId: self.parent_id, rootId: root.id };
  return Object.values(namespacesByScope(lineage)).map(({ name, kind, writable }) => ({
    name,
    kind,
    description: DESCRIPTIONS[kind],
    writable,
  }));
}

/** Gives the namespace asked for, or else the workspace's own, if the workspace may write to it. */
export async function writableNamespace(
  db: Db,
  workspaceId: string,
  asked: string | undefined,
): Promise<string> {
  const writable = (await namespacesOf(db, workspaceId)).filter((access) => access.writable);
  const found = writable.find(({ name, kind }) => (asked ? name === asked : kind === 'workspace'));
  if (found) return found.name;
  throw forbidden(
    'This workspace cannot write to that namespace.',
    `Use one of ${writable.map(({ name }) => name).join(', ')}.`,
  );
}
