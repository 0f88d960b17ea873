import { ApiError } from '@ligand/client';
import { pause } from '@ligand/std/time';
import type { Logger } from '../logger.js';
import { isRefusal } from './connection.js';

const FIRST_RETRY_MS = 250;
const LONGEST_RETRY_AFTER_MS = 60_000;
const FAILURES_BEFORE_ERROR = 3;
const FAILURES_BETWEEN_ERRORS = 20;

/** Waits without keeping the process alive. False when the signal was aborted. */
export async function pauseLoop(ms: number, signal: AbortSignal): Promise<boolean> {
  if (ms > 0) await pause(ms, signal, { background: true }).catch(() => undefined);
  return !signal.aborted;
}

/** A loop's failures in a row: it logs them without flooding, and says when to try again. */
export class FailureStreak {
  count = 0;
  #isRefusal = false;
  readonly #logger: Logger;
  readonly #intervalMs: number;

  constructor(logger: Logger, intervalMs: number) {
    this.#logger = logger;
    this.#intervalMs = intervalMs;
  }

  /** Notes a failure, and gives the time to pause for. */
  add(line: string, error: unknown): number {
    // A refusal after an outage is news, and so starts a streak of its own.
    if (isRefusal(error) !== this.#isRefusal) this.count = 0;
    this.#isRefusal = isRefusal(error);
    const beyond = ++this.count - FAILURES_BEFORE_ERROR;
    if (beyond < 0) this.#logger.warn(line);
    else if (beyond % FAILURES_BETWEEN_ERRORS === 0) {
      const remedy = this.#isRefusal
        ? ' The token was probably revoked: make a new one, and restart the agent with it.'
        : '';
      this.#logger.error(`${line} That is ${this.count} times in a row.${remedy}`);
    }
    if (this.#isRefusal) return this.#intervalMs;
    const askedMs = (error instanceof ApiError && error.retryAfterMs) || 0;
    const backOffMs = Math.min(FIRST_RETRY_MS * 2 ** (this.count - 1), this.#intervalMs);
    return Math.max(backOffMs, Math.min(askedMs, LONGEST_RETRY_AFTER_MS));
  }

  /** Notes a success. */
  end(line: string): void {
    if (this.count > 0) this.#logger.info(line);
    this.count = 0;
  }
}
