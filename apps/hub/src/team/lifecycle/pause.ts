import { conflict, notFound } from '@ligand/server-kit';
import { sql } from 'kysely';
import type { Db } from '../../base/database/tables.js';
import { pausedByAdmin } from '../access/pause.js';
import type { Actor } from '../access/protections.js';
import { liveWorkspace, type WorkspaceRow } from '../workspaces/store.js';
import { ancestorsOf, subtreeOf } from '../workspaces/tree.js';

type Changed = Pick<WorkspaceRow, 'id' | 'name' | 'tier' | 'runtime'>;

/** Pauses a workspace and all below it. An admin's pause takes over from an agent's own. */
export async function pauseTeam(trx: Db, actor: Actor, id: string): Promise<Changed[]> {
  const isAdmin = actor.kind === 'admin';
  const { status, paused_by_admin } = await liveWorkspace(trx, id);
  if (status === 'paused' && (paused_by_admin || !isAdmin))
    throw notFound('The workspace is already paused.', 'Resume it to undo that.');
  return trx
    .updateTable('workspaces')
    .set({ status: 'paused', paused_by_admin: isAdmin })
    .where('id', 'in', subtreeOf(id))
    .where('status', 'not in', isAdmin ? ['removed'] : ['removed', 'paused'])
    .where('paused_by_admin', '=', false)
    .returning(['id', 'name', 'tier', 'runtime'])
    .execute();
}

/** Resumes a workspace and all below it. An agent leaves those that an admin paused. */
export async function resumeTeam(trx: Db, actor: Actor, id: string): Promise<Changed[]> {
  const isAdmin = actor.kind === 'admin';
  const { status, paused_by_admin } = await liveWorkspace(trx, id);
  if (status !== 'paused') throw notFound('The workspace is not paused.', 'Nothing needs doing.');
  if (paused_by_admin && !isAdmin) throw pausedByAdmin();
  const above = await trx
    .selectFrom('workspaces')
    .select('name')
    .where('id', 'in', ancestorsOf(id))
    .where('status', '=', 'paused')
    .executeTakeFirst();
  if (above)
    throw conflict(
      `"${above.name}", which is above this workspace, is paused.`,
      'Resume that one.',
    );
  // The hub starts nothing: each is online again at its agent's next heartbeat.
  return trx
    .updateTable('workspaces')
    .set({ status: 'provisioning', paused_by_admin: false })
    .where('id', 'in', subtreeOf(id))
    .where('status', '=', 'paused')
    .where(sql<boolean>`(${isAdmin} or not paused_by_admin)`)
    .returning(['id', 'name', 'tier', 'runtime'])
    .execute();
}
