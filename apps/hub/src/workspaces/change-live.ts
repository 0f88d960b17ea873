import type { Db } from '../database/tables.js';
import { liveWorkspace, type WorkspaceRow } from './store.js';
import { lockTree } from './tree.js';

/** Writes a workspace's data in a transaction, during which it cannot be removed. Or gives a 404. */
export function changeLiveWorkspace<Result>(
  db: Db,
  id: string,
  change: (trx: Db, workspace: WorkspaceRow) => Promise<Result>,
): Promise<Result> {
  return db.transaction().execute(async (trx) => {
    await lockTree(trx, 'shared');
    return change(trx, await liveWorkspace(trx, id));
  });
}
