import { join } from 'node:path';
import type { PlatformApi, PlatformContract, RouteInput } from '@ligand/contracts';
import { createStrictClient } from './strict-client.js';

type NewWorkspace = Partial<RouteInput<PlatformContract['workspaces']['create']>['body']>;

/** A workspace on a test hub. */
export interface TestWorkspace {
  id: string;
  token: string;
  /** Acts as the workspace. */
  api: PlatformApi;
  params: { id: string };
  /** The variables that an agent needs to be this workspace, with a state folder of its own. */
  env: Record<'PLATFORM_URL' | 'WORKSPACE_ID' | 'MOLECULE_WORKSPACE_TOKEN' | 'CONFIGS_DIR', string>;
}

/** Where a running hub is, and its admin token. */
export interface HubAddress {
  url: string;
  adminToken: string;
  dataDir: string;
}

/** A hub as a test sees it, in this process or another. */
export interface HubAccess extends HubAddress {
  admin: PlatformApi;
  /** Creates an external workspace, a root unless it is given a parent. */
  join(name: string, fields?: NewWorkspace): Promise<TestWorkspace>;
}

export function accessHub({ url, adminToken, dataDir }: HubAddress): HubAccess {
  const admin = createStrictClient({ baseUrl: url, token: adminToken });
  return {
    url,
    adminToken,
    dataDir,
    admin,
    async join(name, fields) {
      const { id, connection } = await admin.workspaces.create({
        body: { name, external: true, ...fields },
      });
      const token =
        connection?.auth_token ?? (await admin.tokens.create({ params: { id } })).auth_token;
      return {
        id,
        token,
        params: { id },
        api: createStrictClient({ baseUrl: url, token, workspaceId: id }),
        env: {
          PLATFORM_URL: url,
          WORKSPACE_ID: id,
          MOLECULE_WORKSPACE_TOKEN: token,
          CONFIGS_DIR: join(dataDir, 'agents', id),
        },
      };
    },
  };
}
