import type { Db } from '../../base/database/tables.js';
import type { TreeNode } from './namespaces.js';

export interface Listed extends TreeNode {
  name: string;
  isLive: boolean;
  /** The names from its root down to it. */
  path: string[];
}

/** How an export points to a workspace. */
export interface Reference {
  id?: string;
  path?: string[];
  name?: string;
}

/** The tree at one moment, removed workspaces included. */
export interface Directory {
  readonly byId: ReadonlyMap<string, Listed>;
  /** Goes by id, or else by the whole path. A name counts only when there is no path. */
  match(reference: Reference): Listed[];
}

export async function readDirectory(db: Db): Promise<Directory> {
  const rows = await db
    .selectFrom('workspaces')
    .select(['id', 'parent_id', 'name', 'status'])
    .execute();
  const byId = new Map<string, Listed>(
    rows.map(({ status, ...row }) => [row.id, { ...row, isLive: status !== 'removed', path: [] }]),
  );
  const live = new Map<string, Listed[]>();
  for (const workspace of byId.values()) {
    for (let at: Listed | undefined = workspace; at; at = byId.get(at.parent_id ?? '')) {
      workspace.path.unshift(at.name);
    }
    if (!workspace.isLive) continue;
    for (const key of [JSON.stringify(workspace.name), JSON.stringify(workspace.path)]) {
      live.set(key, [...(live.get(key) ?? []), workspace]);
    }
  }
  return {
    byId,
    match({ id = '', path, name = '' }) {
      const same = byId.get(id);
      return same ? [same] : (live.get(JSON.stringify(path ?? name)) ?? []);
    },
  };
}
