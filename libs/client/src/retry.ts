import { LigandError } from '@ligand/contracts';
import { pause } from '@ligand/std/time';
import { ApiError } from './errors.js';

const FIRST_PAUSE_MS = 250;
const RATE_LIMIT_PAUSE_MS = 1000;
const LONGEST_PAUSE_MS = 30_000;

/** Reads `Retry-After`, which is a number of seconds or a date. */
export function parseRetryAfter(
  header: string | null | undefined,
  now = Date.now(),
): number | undefined {
  const text = header?.trim() ?? '';
  if (/^\d+(\.\d+)?$/.test(text)) return Math.ceil(Number(text)) * 1000;
  const date = /^[a-z]{3}/i.test(text) ? Date.parse(text) : NaN;
  return Number.isNaN(date) ? undefined : Math.max(0, date - now);
}

/** How long to wait after a failure, or undefined when the call should not be tried again. */
export function pauseAfter(error: unknown, failures: number): number | undefined {
  if (!(error instanceof LigandError) || !error.retryable) return undefined;
  const answer = error instanceof ApiError ? error : undefined;
  if (answer?.retryAfterMs !== undefined) {
    // Trying sooner than asked is of no use, so a long wait is left to the caller.
    return answer.retryAfterMs <= LONGEST_PAUSE_MS ? answer.retryAfterMs : undefined;
  }
  return backOff(failures, answer?.status === 429 ? RATE_LIMIT_PAUSE_MS : FIRST_PAUSE_MS);
}

/** A pause that doubles with each failure, up to 30 s. */
export function backOff(failures: number, first = FIRST_PAUSE_MS): number {
  const jitter = 0.75 + Math.random() / 2;
  return Math.min(first * 2 ** (failures - 1) * jitter, LONGEST_PAUSE_MS);
}

/** Tries until it succeeds, fails for good, or has used its retries. */
export async function withRetries<Result>(
  attempt: () => Promise<Result>,
  retries: number,
  signal?: AbortSignal,
): Promise<Result> {
  for (let failures = 1; ; failures++) {
    try {
      return await attempt();
    } catch (error) {
      const pauseMs = failures <= retries ? pauseAfter(error, failures) : undefined;
      if (pauseMs === undefined) throw error;
      await pause(pauseMs, signal);
    }
  }
}
