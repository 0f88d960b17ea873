import { LigandError, type StreamOptions } from '@ligand/contracts';
import { pause } from '@ligand/std/time';
import { Attempt } from '../attempt.js';
import { ApiError, NetworkError } from '../errors.js';
import type { ClientOptions } from '../options.js';
import type { Call } from '../prepare-call.js';
import { readEvent } from '../read-answer.js';
import { backOff } from '../retry.js';

/** A connection that lasts this long starts the back-off afresh. */
const STEADY_MS = 10_000;
const LONGEST_ASKED_PAUSE_MS = 300_000;

/** Makes one connection, and gives what arrives on it. */
export type Open = (attempt: Attempt) => Promise<AsyncIterable<string | Uint8Array>>;

/**
 * The checked events of one connection after another, until the call is aborted or refused for
 * good. The first connection gets only the call's retries, so that a wrong address is an error.
 */
export async function* follow(
  options: ClientOptions,
  call: Call,
  { onOpen, onGap, onInvalidEvent, reconnect = call.safeToRepeat }: StreamOptions,
  open: Open,
): AsyncGenerator {
  const { signal } = call;
  const isAborted = (): boolean => signal?.aborted ?? false;
  let wasOpen = false;
  for (let failures = 1; !isAborted(); failures++) {
    const attempt = new Attempt(options, call);
    let openedAt = Infinity;
    let askedMs = 0;
    try {
      const events = await open(attempt);
      openedAt = Date.now();
      onOpen?.();
      if (wasOpen) onGap?.();
      wasOpen = true;
      for await (const data of events) {
        if (isAborted()) return;
        yield* validEvent(call, data, onInvalidEvent);
      }
      if (!reconnect) return;
    } catch (error) {
      if (isAborted()) return;
      const mayGoOn = wasOpen ? reconnect : call.safeToRepeat && failures <= call.retries;
      // An event that is too long to read can be skipped only by connecting again.
      const isBadEvent = openedAt < Infinity && isMisfit(error);
      if (!mayGoOn || !(isBadEvent || mayPass(error))) throw error;
      if (isBadEvent) onInvalidEvent?.(error);
      if (error instanceof ApiError)
        askedMs = Math.min(error.retryAfterMs ?? 0, LONGEST_ASKED_PAUSE_MS);
    } finally {
      attempt.close();
    }
    if (Date.now() - openedAt > STEADY_MS) failures = 1;
    // An abort ends the pause, and then the loop.
    await pause(Math.max(askedMs, backOff(failures)), signal, options).catch(() => undefined);
  }
}

/** The event, or none: one that does not fit must not cost the reader those that follow. */
function validEvent(
  call: Call,
  data: string | Uint8Array,
  onInvalid: StreamOptions['onInvalidEvent'],
): unknown[] {
  try {
    return [readEvent(call, data)];
  } catch (error) {
    if (!isMisfit(error)) throw error;
    onInvalid?.(error);
    return [];
  }
}

const isMisfit = (error: unknown): error is LigandError =>
  error instanceof LigandError && error.code === 'invalid_response';

function mayPass(error: unknown): boolean {
  if (!(error instanceof ApiError)) return error instanceof NetworkError;
  return error.retryable || (error.status >= 500 && error.status !== 501);
}
