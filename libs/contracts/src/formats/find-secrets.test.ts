import { expect, it } from 'vitest';
import { checkManifest } from './index.js';

const run = (length: number): string => 'Z'.repeat(length);
const scan = (fields: object): ReturnType<typeof checkManifest> =>
  checkManifest(JSON.stringify({ name: 'a', ...fields }));

it.each([
  ['an AWS key', 'AKIA', 16],
  ['a GitHub token', 'ghp_', 36],
  ['a model API key', 'use sk-', 20],
  ['a password', 'PassWord = "', 8],
  ['an API key', 'api-key:', 16],
  ['a secret', 'secret=', 16],
  ['a bearer token', 'Bearer ', 20],
])('finds %s from its least length, and does not show it', (kind, start, least) => {
  const issues = scan({ env: { notes: ['fine', start + run(least)] } });
  expect(issues).toMatchObject([{ field: 'env.notes[1]' }]);
  expect(issues[0]?.message).toContain(kind);
  expect(JSON.stringify(issues)).not.toContain('ZZ');
  expect(scan({ note: start + run(least - 1) })).toEqual([]);
});

it.each([
  { password: run(8) },
  { DB_PASSWORD: 12_345_678 },
  { apiKey: run(16) },
  { client_secret: run(16) },
  { note: 'send "bearer x"' },
  { note: 'f'.repeat(64) },
  { note: `AKIA${run(16)} and ghp_${run(36)}` },
])('gives one error for %j', (fields) => {
  expect(scan(fields)).toMatchObject([{ field: Object.keys(fields)[0] }]);
});

it('passes hashes, keys, variables and parts of words', () => {
  const files = { sha256: ['f'.repeat(64)], [`AKIA${run(16)}`]: 'x' };
  expect(scan({ files, password: '${DB_PASSWORD}', note: `task-${run(20)}` })).toEqual([]);
});

it('hides a key that is a secret too', () => {
  expect(scan({ [`AKIA${run(16)}`]: { password: run(8) } })).toMatchObject([
    { field: '?.password' },
  ]);
});

it.each([
  ['password', ' '],
  ['"Bearer', ' '],
  ['sk-', '-'],
  ['', 'f'],
])('gets through %j and a very long run', (start, filler) => {
  expect(scan({ note: `${start}${filler.repeat(500_000)}${start ? '!' : 'z'}` })).toEqual([]);
});
