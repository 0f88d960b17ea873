import { identityHeaders } from '@ligand/client';
import { refuseProblems, tokenProblems } from '../config/problems.js';
import type { Workspace } from '../workspace.js';
import type { Core } from './core.js';
import type { RotatedToken, RotateTokenOptions } from './rotate-token.js';

/** An agent's token. Without a `workspaceId`, each method means the primary workspace. */
export interface AuthMethods {
  getToken(workspaceId?: string): string | undefined;
  /** Saves a token in the state folder, and uses it from now on. Refuses a blank one. */
  saveToken(token: string, workspaceId?: string): void;
  /** Takes up a token that another process has saved, and gives the token now in use. */
  refreshCache(workspaceId?: string): string | undefined;
  /** The headers for a request of your own to the platform. Never send them anywhere else. */
  authHeaders(workspaceId?: string): Record<string, string>;
  /** `authHeaders`, and the header by which the platform knows a call from a workspace. */
  selfSourceHeaders(workspaceId?: string): Record<string, string>;
  /** Replaces the token without downtime: the new one is on disk before the old one is revoked. */
  rotateToken(options?: RotateTokenOptions): Promise<RotatedToken>;
}

export function authMethods(core: Core): AuthMethods {
  const workspace = (workspaceId?: string): Workspace => core.actor({ workspaceId }).workspace;
  const headers = ({ client, credentials }: Workspace, workspaceId?: string) =>
    identityHeaders({ ...client, workspaceId, token: credentials.token() });

  return {
    getToken: (id) => workspace(id).credentials.token(),
    saveToken(given, id) {
      const token = given.trim();
      const problems = token ? tokenProblems('the token', token) : ['the token is blank'];
      refuseProblems(problems, 'Copy it again, with nothing around it.');
      workspace(id).credentials.replaceToken(token);
    },
    refreshCache(id) {
      const { credentials } = workspace(id);
      credentials.reread(credentials.token());
      return credentials.token();
    },
    authHeaders: (id) => headers(workspace(id)),
    selfSourceHeaders: (id) => headers(workspace(id), workspace(id).settings.id),
    async rotateToken(options = {}) {
      const { rotateToken } = await import('./rotate-token.js');
      return rotateToken(core.actor(options), options);
    },
  };
}
