import { isApiError } from '@ligand/client';
import { platformContract, type WorkspaceStatus } from '@ligand/contracts';
import type { Workspace } from '../workspace.js';
import type { ActingOptions, Core } from './core.js';

/** How the platform sees a workspace. */
export interface WorkspaceState {
  workspace_id: string;
  status: WorkspaceStatus;
  paused: boolean;
  deleted: boolean;
}

/** What an agent asks and tells the platform about its own workspace. */
export interface SelfMethods {
  /** Registers once, and gives the token. A token that the platform issues is saved. */
  register(options?: ActingOptions): Promise<string | undefined>;
  /** Sends one heartbeat. `start` and `serve` send them for you. */
  heartbeat(options?: ActingOptions): Promise<void>;
  /** Shows a task in the heartbeats, and counts it, until the returned function is called. */
  startTask(description: string, options?: Pick<ActingOptions, 'workspaceId'>): () => void;
  /** The workspace's secrets and the global ones, by name. */
  getSecrets(options?: ActingOptions): Promise<Record<string, string>>;
  getState(options?: ActingOptions): Promise<WorkspaceState>;
}

export function selfMethods(core: Core): SelfMethods {
  return {
    async register(options) {
      const { workspace, signal } = core.actor(options);
      await workspace.presence.register(signal);
      return workspace.credentials.token();
    },
    async heartbeat(options) {
      const { workspace, signal } = core.actor(options);
      await workspace.presence.beat(signal);
    },
    startTask: (description, options) =>
      core.actor(options).workspace.presence.startTask(description),
    async getSecrets(options) {
      const { self, signal } = core.actor(options);
      const mend = (body: unknown): unknown => body ?? {};
      return self.api.secrets.values({ params: { id: self.id }, mend, signal });
    },
    async getState(options) {
      const { workspace, signal } = core.actor(options);
      return readState(workspace, { signal });
    },
  };
}

/** Only the platform's own 404 means removal: a proxy or a missing tenant header gives one too. */
export async function readState(
  { foreground, settings: { id } }: Workspace,
  options: { signal?: AbortSignal; retries?: number },
): Promise<WorkspaceState> {
  try {
    return await foreground.api.lifecycle.state({ params: { id }, ...options });
  } catch (error) {
    if (!isApiError(error, platformContract.lifecycle.state, 404) || !error.body.deleted)
      throw error;
    return { workspace_id: id, status: 'removed', paused: false, deleted: true };
  }
}
