import { conflict } from '@ligand/server-kit';
import { sql } from 'kysely';
import type { Change } from '../../base/change.js';
import type { Db } from '../../base/database/tables.js';
import type { WorkspaceHooks } from './hooks.js';
import { noSuchWorkspace } from './store.js';
import { subtreeOf } from './tree.js';

/** Removes a workspace and all below it, and gives those that were live. The tree must be locked. */
export async function removeWorkspace(
  change: Change,
  hooks: WorkspaceHooks,
  id: string,
  options: { confirm?: boolean; purge?: boolean },
): Promise<{ id: string; parent_id: string | null }[]> {
  const { trx } = change;
  await trx
    .selectFrom('workspaces')
    .select('id')
    .where('id', '=', id)
    .executeTakeFirstOrThrow(noSuchWorkspace);
  if (!options.confirm) await refuseIfParent(trx, id);
  await hooks.removing.run({ change, id, purge: options.purge === true });

  const removed = await trx
    .updateTable('workspaces')
    .set({ status: 'removed', removed_at: sql`now()`, enrol_until: null })
    .where('id', 'in', subtreeOf(id))
    .where('status', '<>', 'removed')
    .returning(['id', 'parent_id'])
    .execute();
  await trx.deleteFrom('tokens').where('workspace_id', 'in', subtreeOf(id)).execute();
  if (options.purge) {
    // Every other table that holds a workspace's data cascades from this one.
    await trx.deleteFrom('workspaces').where('id', '=', id).execute();
  }
  return removed;
}

async function refuseIfParent(trx: Db, id: string): Promise<void> {
  const children = await trx
    .selectFrom('workspaces')
    .select(['id', 'name'])
    .where('parent_id', '=', id)
    .where('status', '<>', 'removed')
    .orderBy('position')
    .execute();
  if (children.length === 0) return;
  const message = 'The workspace has children, which would be removed with it.';
  throw conflict(message, 'Send confirm=true to remove them all.', {
    status: 'confirmation_required',
    message,
    children,
    children_count: children.length,
  });
}
