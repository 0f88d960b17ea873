import { afterEach, expect, test, vi } from 'vitest';
import { createClient } from './index.js';

afterEach(() => vi.useRealTimers());

/** A server whose answer takes 30 s, at so many bytes a second. */
const sending = (rate: number) => () => {
  const pieces = ['{"status":"ok"}', ...Array(30).fill(' '.repeat(rate))];
  const pull = async (controller) => {
    await new Promise((resolve) => setTimeout(resolve, 1000));
    if (pieces.length > 0) controller.enqueue(Buffer.from(pieces.shift()));
    else controller.close();
  };
  return Promise.resolve(new Response(new ReadableStream({ pull })));
};

test.each([
  [32_000, undefined, 'ok'],
  [100, undefined, 'timeout'],
  [32_000, 10_000, 'timeout'],
])(
  'an answer at %i bytes a second, with timeoutMs %s, ends in %s',
  async (rate, timeoutMs, end) => {
    vi.useFakeTimers();
    const client = createClient({ baseUrl: 'http://127.0.0.1', fetch: sending(rate), retries: 0 });
    const outcome = client.health.check({ timeoutMs }).then(
      ({ status }) => status,
      ({ code }) => code,
    );
    await vi.advanceTimersByTimeAsync(40_000);
    expect(await outcome).toBe(end);
  },
);
