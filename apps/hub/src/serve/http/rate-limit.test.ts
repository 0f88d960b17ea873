import { expect, test } from 'vitest';
import { createRateLimit } from './rate-limit.js';

test('a key gets its requests back when its minute ends', () => {
  let now = 0;
  const limit = createRateLimit(1, () => now);
  const count = () => limit('key', { setHeader: () => undefined });
  count();
  now = 59_001;
  expect(count).toThrow(expect.objectContaining({ status: 429, retryAfterSeconds: 1 }));
  now = 60_000;
  expect(count).not.toThrow();
});
