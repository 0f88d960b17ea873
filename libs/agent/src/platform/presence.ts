import { ApiError } from '@ligand/client';
import { LigandError, type PlatformApi } from '@ligand/contracts';
import { cutToBytes } from '@ligand/std/text';
import { explain } from '../logger.js';
import {
  readRuntimeMetadata,
  type RuntimeMetadata,
  type RuntimeMetadataSource,
} from '../remote/runtime-metadata.js';
import { isWedged, watchWedge, wedgeReason } from '../remote/wedge.js';
import { INBOUND_SECRET_FILE, readSecret } from '../state/secrets.js';
import { isRefusal, type Connection } from './connection.js';
import { mayRegister } from './may-register.js';
import { FailureStreak, pauseLoop } from './pacing.js';
import type { WorkspaceAccess } from './workspace-access.js';

/** Work that is over sooner than this costs no heartbeat. */
const TASK_NEWS_MS = 1000;
const LONGEST_TEXT_BYTES = 500;

/** Tells the platform that one workspace's agent is there, and what it is doing. */
export class Presence {
  /** The address to register for push delivery. Without one the agent polls. */
  pushUrl: string | undefined;
  readonly #workspace: WorkspaceAccess;
  readonly #metadata: RuntimeMetadataSource | undefined;
  readonly #startedAt = performance.now();
  readonly #tasks = new Set<{ description: string }>();
  #isRegistered = false;
  #isPaused = false;
  #inboundSecret: string | undefined;
  #isMetadataFailing = false;
  #rest = new AbortController();
  #taskNews: NodeJS.Timeout | undefined;
  #toldTasks = 0;

  constructor(workspace: WorkspaceAccess, metadata?: RuntimeMetadataSource) {
    this.#workspace = workspace;
    this.#metadata = metadata;
  }

  /** The bearer that the platform presents when it pushes. */
  inboundSecret(): string | undefined {
    return this.#inboundSecret ?? readSecret(this.#workspace.dir, INBOUND_SECRET_FILE);
  }

  /** Counts a task in the heartbeats, until the returned function is called. */
  startTask(description: string): () => void {
    const task = { description };
    this.#tasks.add(task);
    this.#tellTasksSoon();
    return () => {
      if (this.#tasks.delete(task)) this.#tellTasksSoon();
    };
  }

  /** Registers. Only a refused token or URL rejects: {@link run} mends any other failure. */
  async announce(signal: AbortSignal): Promise<void> {
    const { settings, logger, credentials } = this.#workspace;
    this.#isRegistered = false;
    try {
      await this.register(signal);
    } catch (cause) {
      if (signal.aborted) return;
      if (this.pushUrl && cause instanceof ApiError && cause.status === 400) throw cause;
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
  async run(signal: AbortSignal): Promise<void> {
    const { background, settings, logger } = this.#workspace;
    const failures = new FailureStreak(logger, settings.heartbeatIntervalMs);
    const stopWatching = watchWedge(() => {
      if (isWedged()) logger.error(`The agent is wedged: ${wedgeReason()}`);
      this.#rest.abort();
    });
    signal.addEventListener('abort', () => this.#rest.abort());
    const hasEnded = (): boolean => signal.aborted;
    while (!hasEnded()) {
      // Made before the beat, so that a change during it is told by the next one at once.
      const rest = (this.#rest = new AbortController());
      let pauseMs = settings.heartbeatIntervalMs;
      try {
        // The beat comes first, so that a failing registration does not take the agent offline.
        await this.beat(signal, background.api).finally(async () => {
          if (!this.#isRegistered) await this.register(signal, background);
        });
        failures.end('The platform hears the agent again.');
      } catch (error) {
        if (hasEnded()) break;
        const step = this.#isRegistered ? 'send a heartbeat' : 'register';
        pauseMs = failures.add(`Could not ${step}: ${explain(error)}`, error);
      }
      await pauseLoop(pauseMs, rest.signal);
    }
    stopWatching();
  }

  /** Leaves a workspace that is paused on Molecule as it is: {@link run} registers once it resumes. */
  async register(
    signal?: AbortSignal,
    connection: Connection = this.#workspace.foreground,
  ): Promise<void> {
    const { settings, logger, credentials } = this.#workspace;
    const wasPaused = this.#isPaused;
    this.#isPaused = !!credentials.token() && !(await mayRegister(connection, settings.id, signal));
    if (this.#isPaused) {
      if (!wasPaused)
        logger.warn('The workspace is paused. The agent registers once it is resumed.');
      return;
    }
    const { pushUrl: url = '' } = this;
    const delivery_mode = url ? 'push' : 'poll';
    const body = { id: settings.id, url, agent_card: settings.card, delivery_mode } as const;
    this.#keep(await connection.api.registry.register({ body, signal }));
    this.#isRegistered = true;
    logger.info(`Registered with ${settings.platformUrl}.`);
  }

  async beat(
    signal?: AbortSignal,
    api: PlatformApi = this.#workspace.foreground.api,
  ): Promise<void> {
    const runtime_metadata = await this.#readMetadata();
    const task = [...this.#tasks].at(-1);
    this.#toldTasks = this.#tasks.size;
    const answer = await api.registry.heartbeat({
      body: {
        workspace_id: this.#workspace.settings.id,
        error_rate: 0,
        sample_error: this.#shown(wedgeReason()),
        active_tasks: this.#tasks.size,
        current_task: this.#shown(task?.description ?? ''),
        uptime_seconds: Math.floor((performance.now() - this.#startedAt) / 1000),
        ...(isWedged() && { runtime_state: 'wedged' }),
        ...(runtime_metadata && { runtime_metadata }),
      },
      retries: 0,
      signal,
    });
    this.#keep(answer);
  }

  #keep(answer: { auth_token?: string; platform_inbound_secret?: string }): void {
    this.#inboundSecret = answer.platform_inbound_secret || this.#inboundSecret;
    this.#workspace.credentials.keep(answer, this.#workspace.logger);
  }

  /** Text that a platform can store, as a refused beat would take the agent offline. */
  #shown(text: string): string {
    const line = this.#workspace.credentials.redact(text).replace(/[\p{Cc}\p{Cs}]+/gu, ' ');
    return cutToBytes(line, LONGEST_TEXT_BYTES, '...');
  }

  async #readMetadata(): Promise<RuntimeMetadata | undefined> {
    try {
      const metadata = this.#metadata && (await readRuntimeMetadata(this.#metadata));
      this.#isMetadataFailing = false;
      return metadata;
    } catch (error) {
      if (!this.#isMetadataFailing)
        this.#workspace.logger.warn(`Could not read runtimeMetadata: ${explain(error)}`);
      this.#isMetadataFailing = true;
      return undefined;
    }
  }

  #tellTasksSoon(): void {
    if (this.#taskNews) return;
    this.#taskNews = setTimeout(() => {
      this.#taskNews = undefined;
      if (this.#tasks.size > 0 || this.#toldTasks > 0) this.#rest.abort();
    }, TASK_NEWS_MS).unref();
  }
}
