import { ApiError } from '@ligand/client';
import { explain } from '../../logger.js';
import { FailureStreak } from '../../platform/pacing.js';
import type { Workspace } from '../../workspace.js';
import { readState } from '../self.js';

/** Asks whether one workspace is still wanted. */
export class StateWatch {
  readonly #failures: FailureStreak;

  constructor(
    private readonly workspace: Workspace,
    private readonly signal: AbortSignal,
  ) {
    this.#failures = new FailureStreak(workspace.logger, 0);
  }

  /** Undefined to carry on, also when the platform cannot say. Rejects for a dead token. */
  async check(): Promise<'paused' | 'removed' | undefined> {
    const { workspace, signal } = this;
    try {
      const { paused, deleted } = await readState(workspace, { signal, retries: 0 });
      this.#failures.end("The workspace's state is being read again.");
      if (deleted) return 'removed';
      return paused ? 'paused' : undefined;
    } catch (error) {
      if (signal.aborted) return undefined;
      if (error instanceof ApiError && error.status === 401) return this.#judge(error);
      this.#failures.add(`Could not read the workspace's state: ${explain(error)}`, error);
      return undefined;
    }
  }

  /** The hub deletes a removed workspace's tokens, and tells a stranger no more than that. */
  async #judge(refusal: ApiError): Promise<'removed' | undefined> {
    const { foreground, logger, credentials } = this.workspace;
    // A first registration that is still being tried will bring one.
    if (!credentials.token()) return undefined;
    const features = await foreground.features(this.signal).catch(() => undefined);
    if (!features) return undefined;
    if (features.length === 0) throw refusal;
    logger.warn(
      'The hub no longer knows the token: the workspace was removed, or the token revoked.',
    );
    return 'removed';
  }
}
