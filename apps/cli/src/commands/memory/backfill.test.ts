import { expect, test } from 'vitest';
import { runInProcess } from '../../test-support/run-in-process.js';

test.each([
  [[], 1, /^ligand memory backfill: .*exactly one/],
  [['-verify', '--verify-sample', '5'], 1, /DATABASE_URL is required/],
  [['-apply', '--help'], 0, /^Usage: ligand memory backfill /],
])('passes %j to the backfill', async (flags, exitCode, text) => {
  const { code, stdout, stderr } = await runInProcess(['memory', 'backfill', ...flags]);
  expect(stdout + stderr).toMatch(text);
  expect(code).toBe(exitCode);
});
