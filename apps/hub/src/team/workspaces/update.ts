import type { PlatformContract, RouteRequest } from '@ligand/contracts';
import { conflict, forbidden } from '@ligand/server-kit';
import { sql } from 'kysely';
import type { Db } from '../../base/database/tables.js';
import { guardWrite, type Actor } from '../access/protections.js';
import { closeEnrolmentAbove } from './enrolment.js';
import { checkSize } from './limits.js';
import { liveWorkspace } from './store.js';
import { checkParent } from './tree.js';

type Changes = RouteRequest<PlatformContract['workspaces']['update']>['body'];

const ADMIN_ONLY = ['parent_id', 'tier', 'workspace_dir'] as const;
/** An agent describes itself with these, until an admin corrects one. */
const DESCRIPTION = ['name', 'role', 'runtime'] as const;

/** Call it inside `changeTree`. */
export async function updateWorkspace(
  trx: Db,
  actor: Actor,
  id: string,
  changes: Changes,
): Promise<void> {
  checkSize('workspace_dir', changes.workspace_dir);
  const current = await liveWorkspace(trx, id);
  const isChanged = (field: keyof Changes): boolean =>
    changes[field] !== undefined && changes[field] !== current[field];
  if (actor.kind !== 'admin') {
    if (ADMIN_ONLY.some(isChanged))
      throw forbidden('An agent cannot change its own parent, tier or folder.', 'Ask an admin.');
    if (changes.name && isChanged('name')) await refuseTakenName(trx, id, changes.name);
  }
  await guardWrite(trx, actor, {
    workspaceId: id,
    kind: 'field',
    names: DESCRIPTION.filter(isChanged),
  });
  if (changes.parent_id) await checkParent(trx, changes.parent_id, id);
  // The id keeps the statement valid when nothing changes.
  await trx
    .updateTable('workspaces')
    .set({ ...changes, id })
    .where('id', '=', id)
    .execute();
  if (isChanged('parent_id')) await closeEnrolmentAbove(trx, id);
}

/** People and peers address a workspace by its name, so a namesake would get another's work. */
async function refuseTakenName(trx: Db, id: string, name: string): Promise<void> {
  const namesake = await trx
    .selectFrom('workspaces')
    .select('id')
    .where('id', '<>', id)
    .where('status', '<>', 'removed')
    .where(sql<boolean>`lower(trim(${name})) in (lower(trim(name)), id::text)`)
    .executeTakeFirst();
  if (namesake) throw conflict('Another workspace has that name.', 'Choose another.');
}
