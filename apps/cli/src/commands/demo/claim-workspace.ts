import type { PlatformApi } from '@ligand/contracts';
import { createPollingWorkspace } from '@ligand/host-setup/internal';
import type { DemoAgent } from './demo-agent.js';

/** The workspace that an earlier run made for this agent, or a new one. No token is ever stored. */
export async function claimWorkspace(
  admin: PlatformApi,
  { name, role, formerRole = role }: DemoAgent,
  parentId?: string,
): Promise<{ id: string; token: string }> {
  // By role too, so that a person's own workspace of that name is left alone.
  const earlier = (await admin.workspaces.list()).find(
    (found) =>
      found.name === name &&
      (found.role === role || found.role === formerRole) &&
      found.parent_id === (parentId ?? null),
  );
  if (!earlier) return createPollingWorkspace(admin, { name, role, parent_id: parentId });

  const params = { id: earlier.id };
  if (earlier.role !== role) await admin.workspaces.update({ params, body: { role } });
  // A workspace may have only so many.
  for (const { id: tokenId } of (await admin.tokens.list({ params })).tokens)
    await admin.tokens.revoke({ params: { ...params, tokenId } });
  return { id: earlier.id, token: (await admin.tokens.create({ params })).auth_token };
}
