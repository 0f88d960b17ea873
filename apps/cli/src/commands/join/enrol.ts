import { LigandError, type ListedWorkspace, type PlatformApi } from '@ligand/contracts';
import { createPollingWorkspace } from '@ligand/host-setup/internal';
import { findParent, findWorkspace } from '../../find-workspace.js';

/** A workspace, and a new token for it. */
export interface Enrolment {
  id: string;
  name: string;
  token: string;
  parent: { id: string; name: string } | undefined;
  outcome: 'created' | 'kept' | 'moved';
}

/** Creates the workspace. One that exists gets another token, and the parent and role asked for. */
export async function enrol(
  admin: PlatformApi,
  { name, role, parent: parentName }: { name: string; role?: string; parent?: string },
): Promise<Enrolment> {
  const all = await admin.workspaces.list();
  const parent = parentName === undefined ? undefined : findParent(all, parentName);
  const known = findWorkspace(all, name, parent?.id);
  if (!known) {
    const created = await createPollingWorkspace(admin, { name, role, parent_id: parent?.id });
    return { ...created, name, parent, outcome: 'created' };
  }

  refuseTakeover(known);
  const params = { id: known.id };
  const isMoving = parent !== undefined && parent.id !== known.parent_id;
  // No runner is to start a second agent for it.
  const runtime = known.runtime === 'external' ? undefined : 'external';
  if (isMoving || role !== undefined || runtime)
    await admin.workspaces.update({ params, body: { role, parent_id: parent?.id, runtime } });
  return {
    id: known.id,
    name: known.name,
    token: (await admin.tokens.create({ params })).auth_token,
    parent: parent ?? all.find(({ id }) => id === known.parent_id),
    outcome: isMoving ? 'moved' : 'kept',
  };
}

/** An MCP agent registers as polling, which would cut off the agent that is there now. */
function refuseTakeover({ name, runtime, url, last_heartbeat_at }: ListedWorkspace): void {
  if (!url && (runtime === 'external' || last_heartbeat_at === null)) return;
  throw new LigandError({
    code: 'name_taken',
    message: `"${name}" is taken by an agent that a runner or the platform runs, or that takes pushes.`,
    hint: 'Choose another name.',
  });
}
