import { LiveProcesses } from '../state/live-processes.js';
import type { WorkspaceAccess } from './workspace-access.js';

/** Stopping must not hang on a platform that is away. */
const LONGEST_CALL_MS = 1000;

/** Tells the hub that a workspace's agent has closed, once the last one on its folder has. */
export class SignOff {
  readonly #workspace: WorkspaceAccess;
  readonly #online: LiveProcesses;

  constructor(workspace: WorkspaceAccess) {
    this.#workspace = workspace;
    this.#online = new LiveProcesses(workspace.dir, 'online');
  }

  /** Counts this agent among those that keep the workspace online. Never rejects. */
  async arm(): Promise<void> {
    await this.#online.join().catch(() => undefined);
  }

  /** Never rejects: without it, the silence of the heartbeats says the same a minute later. */
  async send(): Promise<void> {
    const { foreground, settings } = this.#workspace;
    try {
      if (!(await this.#online.leave()) || !(await this.#online.isEmpty())) return;
      const signal = AbortSignal.timeout(LONGEST_CALL_MS);
      if (!(await foreground.features(signal)).includes('tasks')) return;
      const body = { workspace_id: settings.id };
      await foreground.api.registry.signOff({ body, signal, retries: 0 });
    } catch {
      // The platform is away, or the token is gone.
    }
  }
}
