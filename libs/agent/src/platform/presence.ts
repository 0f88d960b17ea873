import { LigandError, type PlatformApi } from '@ligand/contracts';
import { explain } from '../logger.js';
import type { Workspace } from '../workspace.js';
import { isRefusal } from './connection.js';
import { FailureStreak, pause } from './pacing.js';

/** Tells the platform that one workspace's agent is there. */
export class Presence {
  readonly #workspace: Workspace;
  readonly #signal: AbortSignal;
  readonly #startedAt = performance.now();
  #isRegistered = false;

  constructor(workspace: Workspace, signal: AbortSignal) {
    this.#workspace = workspace;
    this.#signal = signal;
  }

  /** Registers. Only a refused token rejects: any other failure is left for {@link run} to mend. */
  async announce(): Promise<void> {
    const { foreground, settings, logger, credentials } = this.#workspace;
    try {
      await this.#register(foreground.api);
    } catch (cause) {
      if (this.#signal.aborted) return;
      if (!isRefusal(cause)) {
        logger.warn(`Could not register yet: ${explain(cause)}`);
        return;
      }
      throw new LigandError({
        code: 'unauthorized',
        message: `The platform refused the token of workspace ${settings.id}: ${credentials.redact(cause.message)}`,
        hint: "Make a new token (`ligand join NAME` on a hub, the canvas's Tokens tab on Molecule), and start again with it.",
      });
    }
  }

  /** Heartbeats until the signal is aborted. Never rejects. */
  async run(): Promise<void> {
    const { background, settings, logger } = this.#workspace;
    const failures = new FailureStreak(logger, settings.heartbeatIntervalMs);
    for (;;) {
      let pauseMs = settings.heartbeatIntervalMs;
      try {
        // The beat comes first, so that a failing registration does not take the agent offline.
        await this.#beat(background.api).finally(async () => {
          if (!this.#isRegistered) await this.#register(background.api);
        });
        failures.end('The platform hears the agent again.');
      } catch (error) {
        if (this.#signal.aborted) return;
        const step = this.#isRegistered ? 'send a heartbeat' : 'register';
        pauseMs = failures.add(`Could not ${step}: ${explain(error)}`, error);
      }
      if (!(await pause(pauseMs, this.#signal))) return;
    }
  }

  async #register(api: PlatformApi): Promise<void> {
    const { settings, credentials, logger } = this.#workspace;
    const answer = await api.registry.register({
      body: { id: settings.id, url: '', agent_card: settings.card, delivery_mode: 'poll' },
      signal: this.#signal,
    });
    this.#isRegistered = true;
    credentials.keep(answer, logger);
    logger.info(`Registered with ${settings.platformUrl}.`);
  }

  async #beat(api: PlatformApi): Promise<void> {
    const { settings, credentials, logger } = this.#workspace;
    const answer = await api.registry.heartbeat({
      body: {
        workspace_id: settings.id,
        error_rate: 0,
        sample_error: '',
        active_tasks: 0,
        uptime_seconds: Math.floor((performance.now() - this.#startedAt) / 1000),
      },
      retries: 0,
      signal: this.#signal,
    });
    credentials.keep(answer, logger);
  }
}
