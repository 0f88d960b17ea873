import { createClient } from '@ligand/client';
import type { PlatformApi, Route } from '@ligand/contracts';
import { connectAsAdmin, isSameAddress, locate, type HubChoice } from '../../connect-as-admin.js';

export interface ApiFlags extends HubChoice {
  admin?: boolean;
}

/** The client for a route: as the workspace in the environment, else as the admin, else as nobody. */
export async function connect(flags: ApiFlags, { metadata }: Route): Promise<PlatformApi> {
  const { url: baseUrl, token: adminToken } = await locate(flags, process.env);
  const home = process.env.PLATFORM_URL?.trim() || baseUrl;
  const token = process.env.MOLECULE_WORKSPACE_TOKEN?.trim();
  // A workspace's token is for its own platform, wherever the flags point.
  if (token && !flags.admin && isSameAddress(home, baseUrl))
    return createClient({ baseUrl, token, workspaceId: process.env.WORKSPACE_ID });

  const needsNoAdmin = metadata.hubAuth === 'enrol' || (metadata.hubAuth === 'none' && !adminToken);
  return needsNoAdmin ? createClient({ baseUrl }) : (await connectAsAdmin(flags)).admin;
}
