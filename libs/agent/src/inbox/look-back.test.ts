import { expect, it } from 'vitest';
import { LookBack } from './look-back.js';

it('looks back until a cursor has stood still for ten seconds, and again once it moves', () => {
  const lookBack = new LookBack();
  const cursor = { id: 'a', at: new Date(60_000).toISOString() };
  lookBack.done(cursor, 0);
  lookBack.done(cursor, 9000);
  expect(lookBack.since(cursor)).toBe(50_000);
  lookBack.done(cursor, 11_000);
  expect(lookBack.since(cursor)).toBeUndefined();
  expect(lookBack.since({ ...cursor, id: 'b' })).toBe(50_000);
});
