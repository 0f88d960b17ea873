import { createClient } from '@ligand/client';
import type { PlatformApi, Route } from '@ligand/contracts';
import { connectAsAdmin, isSameAddress, locate, type HubChoice } from '../../connect-as-admin.js';
import { connectToAgent } from '../../connect-to-team.js';
import { requireWorkspace } from '../../find-workspace.js';

export interface ApiFlags extends HubChoice {
  admin?: boolean;
}

/** The client for a route: as the workspace in the environment, else as the admin, else as nobody. */
export async function connect(flags: ApiFlags, { metadata }: Route): Promise<PlatformApi> {
  const own = await asWorkspace(flags);
  if (own) return own;
  const { url: baseUrl, token: adminToken } = await locate(flags, process.env);
  const needsNoAdmin = metadata.hubAuth === 'enrol' || (metadata.hubAuth === 'none' && !adminToken);
  return needsNoAdmin ? createClient({ baseUrl }) : (await connectAsAdmin(flags)).admin;
}

/** A workspace knows its own name and those of its peers. */
export async function findWorkspaceId(flags: ApiFlags, name: string): Promise<string> {
  const own = await asWorkspace(flags);
  const id = process.env.WORKSPACE_ID?.trim();
  if (!own || !id) return (await connectToAgent(flags, name)).agent.id;
  const params = { id };
  const [self, peers] = await Promise.all([
    own.workspaces.get({ params }),
    own.discovery.peers({ params }),
  ]);
  return requireWorkspace([self, ...peers], name).id;
}

export async function hintForRefusal(flags: ApiFlags): Promise<string | undefined> {
  if (!(await asWorkspace(flags))) return undefined;
  return 'This was sent with MOLECULE_WORKSPACE_TOKEN. To call as the admin: `ligand api --admin GROUP OPERATION`.';
}

async function asWorkspace(flags: ApiFlags): Promise<PlatformApi | undefined> {
  const token = process.env.MOLECULE_WORKSPACE_TOKEN?.trim();
  if (!token || flags.admin) return undefined;
  const { url: baseUrl } = await locate(flags, process.env);
  // A workspace's token is for its own platform, wherever the flags point.
  if (!isSameAddress(process.env.PLATFORM_URL?.trim() || baseUrl, baseUrl)) return undefined;
  return createClient({ baseUrl, token, workspaceId: process.env.WORKSPACE_ID });
}
