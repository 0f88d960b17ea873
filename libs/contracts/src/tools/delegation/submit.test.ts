import { expect, test } from 'vitest';
import { idempotencyKey } from './submit.js';

test("the idempotency key is the one that Molecule's tools make", async () => {
  expect(await idempotencyKey('a', 'b', 'ping')).toBe('e2a72ed5bbc4a2381e4b56be29110670');
});
