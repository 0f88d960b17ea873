import { messageOf } from '@ligand/contracts/internal';
import { credentialHeaders } from './credentials.js';
import { NetworkError, type Answer } from './errors.js';
import type { ClientOptions } from './options.js';
import type { Call } from './prepare-call.js';
import { parseRetryAfter } from './retry.js';

/** Sends a call once and reads the whole answer, within the call's time-out. */
export async function exchange(options: ClientOptions, call: Call): Promise<Answer> {
  const headers = { ...(await credentialHeaders(options)), ...call.headers };
  call.signal?.throwIfAborted();

  // Not AbortSignal.any, which on Node 20 leaks into a signal that outlives many calls.
  const ending = new AbortController();
  const end = (): void => ending.abort();
  const timer = setTimeout(end, call.timeoutMs);
  // The connection decides whether a call keeps Node running. A browser's timer is a number.
  (timer as unknown as { unref?: () => void }).unref?.();
  call.signal?.addEventListener('abort', end);
  try {
    const response = await (options.fetch ?? fetch)(call.url, {
      method: call.route.method,
      headers,
      body: call.body,
      signal: ending.signal,
      redirect: 'manual',
    });
    return {
      status: response.status,
      body: parseBody(await response.text()),
      retryAfterMs: parseRetryAfter(response.headers.get('retry-after')),
    };
  } catch (cause) {
    call.signal?.throwIfAborted();
    throw ending.signal.aborted ? timedOut(call) : unreachable(call, cause);
  } finally {
    clearTimeout(timer);
    call.signal?.removeEventListener('abort', end);
  }
}

/** Servers label JSON as text and text as JSON, so the content decides. */
function parseBody(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

function timedOut(call: Call): NetworkError {
  return new NetworkError({
    code: 'timeout',
    message: `${call.label} got no answer within ${call.timeoutMs} ms.`,
    hint: call.safeToRepeat
      ? 'Try again, or allow more time.'
      : 'Check whether it took effect before you send it again.',
    retryable: call.safeToRepeat,
  });
}

function unreachable(call: Call, cause: unknown): NetworkError {
  // fetch says only "fetch failed", and keeps the reason one level down.
  const reason = cause instanceof Error && cause.cause instanceof Error ? cause.cause : cause;
  return new NetworkError({
    code: 'unreachable',
    message: `${call.label} failed: ${messageOf(reason) || 'could not connect'}.`,
    hint: 'Check that the platform is running at that address.',
    retryable: call.safeToRepeat,
    cause,
  });
}
