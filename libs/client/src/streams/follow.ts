import type { StreamOptions } from '@ligand/contracts';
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
  { onOpen, onGap, reconnect = call.safeToRepeat }: StreamOptions,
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
        yield readEvent(call, data);
      }
      if (!reconnect) return;
    } catch (error) {
      if (isAborted()) return;
      const mayGoOn = wasOpen ? reconnect : call.safeToRepeat && failures <= call.retries;
      if (!mayGoOn || !mayPass(error)) throw error;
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

function mayPass(error: unknown): boolean {
  if (!(error instanceof ApiError)) return error instanceof NetworkError;
  return error.retryable || (error.status >= 500 && error.status !== 501);
}
