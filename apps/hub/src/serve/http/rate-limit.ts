import type { ServerResponse } from 'node:http';
import { HttpError } from '@ligand/server-kit';

const WINDOW_MS = 60_000;

/** Counts a request against a key, reports what is left in headers, and throws when nothing is. */
export type RateLimit = (key: string, outgoing: ServerResponse) => void;

/** Allows each key `limit` requests in the minute that starts with its first. */
export function createRateLimit(
  limit: number,
  now: () => number = () => performance.now(),
): RateLimit {
  // In the order that they opened, so the ones that have ended are always at the front.
  const windows = new Map<string, { endsAt: number; used: number }>();

  return (key, outgoing) => {
    const time = now();
    for (const [oldKey, { endsAt }] of windows) {
      if (endsAt > time) break;
      windows.delete(oldKey);
    }
    const window = windows.get(key) ?? { endsAt: time + WINDOW_MS, used: 0 };
    windows.set(key, window);
    window.used++;

    const secondsLeft = Math.min(Math.ceil((window.endsAt - time) / 1000), WINDOW_MS / 1000);
    outgoing.setHeader('x-ratelimit-limit', limit);
    outgoing.setHeader('x-ratelimit-remaining', Math.max(0, limit - window.used));
    outgoing.setHeader('x-ratelimit-reset', secondsLeft);
    if (window.used <= limit) return;
    throw new HttpError(429, {
      code: 'rate_limited',
      message: `The limit of ${limit} requests a minute is used up.`,
      hint: `Wait ${secondsLeft} s.`,
      retryable: true,
      retryAfterSeconds: secondsLeft,
    });
  };
}
