import { storableText } from '@ligand/server-kit';
import type { Db } from '../../base/database/tables.js';
import { liveWorkspace, type WorkspaceRow } from '../../team/workspaces/store.js';
import { plainPath, shown } from './check.js';
import { CONFIG_FILE, parseConfigFile, textsOf } from './config-file.js';
import { readFiles } from './store.js';

interface SharedFile {
  path: string;
  content: string;
}

/** The files that a workspace and those above it share, from the root down. */
export async function gatherSharedContext(db: Db, id: string): Promise<SharedFile[]> {
  const gathered: SharedFile[][] = [];
  for (let next: string | null = id; next;) {
    const workspace = await liveWorkspace(db, next);
    gathered.unshift(await sharedBy(db, workspace));
    next = workspace.parent_id;
  }
  return gathered.flat();
}

async function sharedBy(db: Db, { id, name }: WorkspaceRow): Promise<SharedFile[]> {
  const { [CONFIG_FILE]: text = '' } = await readFiles(db, id, [CONFIG_FILE]);
  const listed = textsOf((await parseConfigFile(text, shown(name), 422)).shared_context) ?? [];
  const paths = [...new Set(listed.map(storableText).map(plainPath))];
  if (paths.length === 0) return [];
  const files = new Map(Object.entries(await readFiles(db, id, paths)));
  return paths.flatMap((path) => {
    const content = files.get(path);
    return content === undefined ? [] : [{ path, content }];
  });
}
