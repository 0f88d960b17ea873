import { expect, test } from 'vitest';
import { parseFlags } from './flags.js';

test('a mode alone gets the defaults', () => {
  expect(parseFlags(['-verify'])).toEqual({ mode: 'verify', limit: 1_000_000, sample: 50 });
});

test.each([
  '-apply -workspace ab -limit 7 -verify-sample 3',
  '--apply --workspace=AB --limit=7 --verify-sample 3',
  '-limit=7 -dry-run=false -apply=true --workspace ab -verify-sample=3',
])('reads %s', (line) => {
  expect(parseFlags(line.split(' '))).toEqual({
    mode: 'apply',
    workspace: 'ab',
    limit: 7,
    sample: 3,
  });
});

test.each([
  ['-limit 3', 'exactly one'],
  ['-apply -verify', 'exactly one'],
  ['-aply', 'There is no flag -aply.'],
  ['-limit many', '-limit must be a whole number above zero.'],
  ['-apply -limit -1', '-limit must be a whole number above zero.'],
  ['-verify -verify-sample=0', '-verify-sample must be a whole number above zero.'],
  ['-apply -workspace=', '-workspace needs a value.'],
  ['-workspace -apply', '-workspace needs a value.'],
  ['-apply=maybe', '-apply can only be true or false.'],
  ['-apply postgres://me:hunter2@db/x', /^Argument 2 is not a flag\.$/],
])('refuses %s', (line, message) => {
  expect(() => parseFlags(line.split(' '))).toThrow(message);
});
