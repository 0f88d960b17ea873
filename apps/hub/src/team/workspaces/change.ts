import { sql } from 'kysely';
import type { Db } from '../../base/database/tables.js';
import { liveWorkspace, type WorkspaceRow } from './store.js';
import { lockTree } from './tree.js';

/** Changes what a workspace holds, one change at a time, while it cannot be removed. Or a 404. */
export function changeWorkspace<Result>(
  db: Db,
  id: string,
  change: (trx: Db, workspace: WorkspaceRow) => Promise<Result>,
): Promise<Result> {
  return db.transaction().execute(async (trx) => {
    await lockTree(trx, 'shared');
    await sql`select pg_advisory_xact_lock(hashtext('ligand contents'), hashtext(${id}))`.execute(
      trx,
    );
    return change(trx, await liveWorkspace(trx, id));
  });
}
