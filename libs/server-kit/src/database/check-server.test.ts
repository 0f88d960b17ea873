import { expect, test } from 'vitest';
import { checkFacts } from './check-server.js';

test('PostgreSQL 15 is the oldest version that is accepted', () => {
  const check = (version: number) => checkFacts({ version, encoding: 'UTF8', isReadOnly: false });
  expect(() => check(140_013)).toThrow('runs PostgreSQL 14, and Ligand needs 15 or later');
  expect(() => check(150_000)).not.toThrow();
});
