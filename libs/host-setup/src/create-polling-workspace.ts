import type { PlatformApi } from '@ligand/contracts';

/** Creates a workspace for an agent that runs elsewhere and fetches its own messages. */
export async function createPollingWorkspace(
  admin: PlatformApi,
  fields: { name: string; role?: string; parent_id?: string },
): Promise<{ id: string; token: string }> {
  const { id, connection } = await admin.workspaces.create({
    body: { ...fields, external: true, delivery_mode: 'poll' },
  });
  const { auth_token } = connection ?? (await admin.tokens.create({ params: { id } }));
  return { id, token: auth_token };
}
