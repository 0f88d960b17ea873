import { LigandError } from '@ligand/contracts';
import { messageOf } from '@ligand/std/errors';
import { transport } from '#transport';
import { credentialHeaders } from './credentials.js';
import { NetworkError } from './errors.js';
import type { ClientOptions } from './options.js';
import type { Call } from './prepare-call.js';
import { sendWithFetch } from './transport/fetch.js';
import type { WireRequest, WireResponse, WireSocket } from './transport/types.js';

/** A body that moves at least this fast, 128 kbit/s, is waited for. */
const SLOWEST_BYTES_A_SECOND = 16_000;
const LONGEST_ALLOWANCE_MS = 120_000;

const sizeOf = (body: Call['body']): number =>
  typeof body === 'string' || body instanceof Uint8Array ? body.length : 0;

/** One try of a call: its connection, its time-out, and what its failures mean. */
export class Attempt {
  readonly #options: ClientOptions;
  readonly #call: Call;
  // Not AbortSignal.any, which on Node 20 leaks into a signal that outlives many calls.
  readonly #ending = new AbortController();
  #received = 0;
  #interrupt: ((reason: unknown) => void) | undefined;

  constructor(options: ClientOptions, call: Call) {
    call.signal?.throwIfAborted();
    this.#options = options;
    this.#call = call;
    call.signal?.addEventListener('abort', this.close);
  }

  async send(): Promise<WireResponse> {
    const request = await this.#request();
    const { fetch } = this.#options;
    return fetch ? sendWithFetch(request, fetch) : transport.send(request);
  }

  async connect(): Promise<WireSocket> {
    return transport.connect(await this.#request());
  }

  /** Waits for a step for as long as the call allows, even one that ignores its signal. */
  async inTime<Result>(step: () => Promise<Result>): Promise<Result> {
    const { timeoutMs, allowsForSize, body } = this.#call;
    let timer: ReturnType<typeof setTimeout> | undefined;
    let allowedFor = 0;
    const wait = (ms: number): void => {
      timer = setTimeout(() => {
        const bytes = allowsForSize ? sizeOf(body) + this.#received : 0;
        const moreSecs = Math.floor((bytes - allowedFor) / SLOWEST_BYTES_A_SECOND);
        allowedFor += moreSecs * SLOWEST_BYTES_A_SECOND;
        if (moreSecs > 0) wait(Math.min(moreSecs * 1000, LONGEST_ALLOWANCE_MS));
        else {
          this.#interrupt?.(timedOut(this.#call));
          this.close();
        }
      }, ms);
      // A browser's timer is a number.
      if (this.#options.background) (timer as unknown as { unref?: () => void }).unref?.();
    };
    wait(timeoutMs);
    try {
      return await this.wait(step);
    } finally {
      clearTimeout(timer);
    }
  }

  /** Notes that some of the answer has come, which earns the rest more time. */
  readonly onBytes = (count: number): void => {
    this.#received += count;
  };

  /** Waits for a step until the call is aborted. */
  wait<Result>(step: () => Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.#call.signal?.throwIfAborted();
      this.#interrupt = reject;
      step().then(resolve, (cause: unknown) => {
        this.#interrupt?.(cause instanceof LigandError ? cause : unreachable(this.#call, cause));
      });
    });
  }

  /** Ends a try whose answer has been read, and leaves its connection to the next. */
  release(): void {
    this.#call.signal?.removeEventListener('abort', this.close);
  }

  /** Ends the try, and its connection if that is still in use. */
  readonly close = (): void => {
    const { signal } = this.#call;
    if (signal?.aborted) this.#interrupt?.(signal.reason);
    this.release();
    this.#ending.abort();
  };

  async #request(): Promise<WireRequest> {
    const { route, url, headers, body, safeToRepeat } = this.#call;
    const credentials = await credentialHeaders(this.#options).catch((error: unknown) => {
      // A token function's own error is not a network failure.
      this.#interrupt?.(error);
      throw error;
    });
    const { signal } = this.#ending;
    signal.throwIfAborted();
    const background = this.#options.background ?? false;
    return {
      method: route.method,
      url,
      headers: { ...credentials, ...headers },
      body,
      safeToRepeat,
      background,
      signal,
    };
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
  const inner = cause instanceof Error && cause.cause instanceof Error ? cause.cause : cause;
  // A name with several addresses fails once for each.
  const reason: unknown = inner instanceof AggregateError ? inner.errors[0] : inner;
  return new NetworkError({
    code: 'unreachable',
    message: `${call.label} failed: ${messageOf(reason) || 'could not connect'}.`,
    hint: 'Check that the platform is running at that address.',
    retryable: call.safeToRepeat,
    cause,
  });
}
