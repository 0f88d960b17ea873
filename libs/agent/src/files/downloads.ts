import { ApiError } from '@ligand/client';
import { LigandError, type PlatformApi } from '@ligand/contracts';
import { uploadLimits } from '@ligand/contracts/internal/wire';
import { messageOf } from '@ligand/std/errors';
import { pause } from '@ligand/std/time';
import type { Logger } from '../logger.js';
import type { StagingFolder } from './staging-folder.js';

const AT_ONCE = 4;
/** How long a download may hold up messages. It goes on after that, without them. */
const LONGEST_WAIT_MS = 10_000;
const LONGEST_DOWNLOAD_MS = 5 * 60_000;
const LONGEST_RETRY_MS = 5 * 60_000;

export interface DownloadSource {
  workspaceId: string;
  api: PlatformApi;
  logger: Logger;
  firstRetryMs: number;
}

interface Failure {
  reason: string;
  count: number;
  /** Infinity when trying again cannot help. */
  retryAt: number;
}

/** Brings the platform's pending files to the staging folder, a few at a time. */
export class Downloads {
  readonly #source: DownloadSource;
  readonly #folder: StagingFolder;
  readonly #jobs = new Map<string, { done: Promise<void>; awaitedUntil: number }>();
  readonly #failures = new Map<string, Failure>();
  readonly #turns: (() => void)[] = [];
  #running = 0;
  #cancel = new AbortController();

  constructor(source: DownloadSource, folder: StagingFolder) {
    this.#source = source;
    this.#folder = folder;
  }

  failureOf(fileId: string): Failure | undefined {
    return this.#failures.get(fileId);
  }

  /** Starts a download, unless it is under way or has failed too recently. */
  start(fileId: string, name: string): void {
    const retryAt = this.#failures.get(fileId)?.retryAt ?? 0;
    if (this.#jobs.has(fileId) || retryAt > performance.now()) return;
    const { signal } = this.#cancel;
    const done = this.#inTurn(() => this.#stage(fileId, name, signal))
      .catch((error: unknown) => (signal.aborted ? undefined : this.#fail(fileId, error)))
      .finally(() => this.#jobs.delete(fileId));
    this.#jobs.set(fileId, { done, awaitedUntil: performance.now() + LONGEST_WAIT_MS });
  }

  /** Resolves when these downloads have ended, or have been waited for long enough. */
  async settle(fileIds: readonly string[], signal?: AbortSignal): Promise<void> {
    const jobs = fileIds.flatMap((id) => this.#jobs.get(id) ?? []);
    if (jobs.length === 0) return;
    const until = jobs.reduce((latest, job) => Math.max(latest, job.awaitedUntil), 0);
    const settled = new AbortController();
    const ended = AbortSignal.any([settled.signal, ...(signal ? [signal] : [])]);
    await Promise.race([
      Promise.all(jobs.map(({ done }) => done)),
      pause(Math.max(0, until - performance.now()), ended),
    ]).finally(() => settled.abort());
    signal?.throwIfAborted();
  }

  /** Forgets the failures of files that no message needs any more. */
  keepOnly(fileIds: ReadonlySet<string>): void {
    for (const id of this.#failures.keys()) if (!fileIds.has(id)) this.#failures.delete(id);
  }

  cancel(): void {
    this.#cancel.abort();
    this.#cancel = new AbortController();
  }

  async #inTurn(work: () => Promise<void>): Promise<void> {
    if (this.#running < AT_ONCE) this.#running++;
    else await new Promise<void>((resolve) => this.#turns.push(resolve));
    try {
      await work();
    } finally {
      const next = this.#turns.shift();
      if (next) next();
      else this.#running--;
    }
  }

  async #stage(fileId: string, name: string, cancelled: AbortSignal): Promise<void> {
    const { api, workspaceId, logger } = this.#source;
    const signal = AbortSignal.any([cancelled, AbortSignal.timeout(LONGEST_DOWNLOAD_MS)]);
    const call = { params: { id: workspaceId, file_id: fileId }, retries: 0, signal };
    if (!this.#folder.find(fileId)) {
      const file = await api.chatFiles.readPending({ ...call, maxBytes: uploadLimits.fileBytes });
      this.#folder.save(fileId, name || (file.fileName ?? ''), await file.bytes());
    }
    this.#failures.delete(fileId);
    await api.chatFiles.ackPending(call).catch((error: unknown) => {
      if (!isGone(error) && !cancelled.aborted)
        logger.warn(`Could not acknowledge file ${fileId}: ${messageOf(error)}`);
    });
  }

  #fail(fileId: string, error: unknown): void {
    const { logger, firstRetryMs } = this.#source;
    // Another process has staged and acknowledged it.
    if (isGone(error) && this.#folder.find(fileId)) return;
    const isFinal = isGone(error) || (error instanceof LigandError && error.code === 'too_large');
    const reason = isGone(error) ? 'The platform no longer has it.' : messageOf(error);
    const count = this.#failures.get(fileId)?.count ?? 0;
    const delayMs = isFinal ? Infinity : Math.min(firstRetryMs * 2 ** count, LONGEST_RETRY_MS);
    this.#failures.set(fileId, { reason, count: count + 1, retryAt: performance.now() + delayMs });
    if (count === 0) logger.warn(`Could not fetch file ${fileId}: ${reason}`);
  }
}

const isGone = (error: unknown): boolean => error instanceof ApiError && error.status === 404;
