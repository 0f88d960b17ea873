import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../test-support/archives.js';
import { hashPlugin, verifyPluginSha256 } from './hash-plugin.js';

const DEMO = { 'plugin.yaml': 'name: demo\n', 'rules/a.md': 'alpha\n', 'setup.sh': 'true\n' };
const HASH = '7703f8bca2394ce3d3e6321edb96ec6580d563b9f515ff9f5009b3b8d557f6cd';

test("gives Molecule's hashes", async () => {
  expect(await hashPlugin(folderWith(DEMO))).toEqual({ sha256: HASH, warnings: [] });
  const nested = { 'plugin.yaml': 'name: x\n', 'sub/plugin.yaml': 'y', 'sub.txt': '' };
  const dir = folderWith({ ...nested, '\u00fc.md': '1', '\ufb01.md': '2', '😀.md': '3' });
  expect((await hashPlugin(dir)).sha256).toBe(
    '8716b41ba6eab2ce1274afc63b901a620ad9f92be1d546d438c1b2bb744d198c',
  );
});

test('counts .git, and warns of it', async () => {
  const { sha256, warnings } = await hashPlugin(folderWith({ ...DEMO, '.git/HEAD': 'x' }));
  expect(sha256).not.toBe(HASH);
  expect(warnings).toEqual([expect.stringContaining('".git" counts')]);
});

test('follows no link, and warns of each', async () => {
  const dir = folderWith(DEMO);
  symlinkSync('setup.sh', join(dir, 'to-file'));
  symlinkSync('rules', join(dir, 'to-folder'));
  const { sha256, warnings } = await hashPlugin(dir);
  expect(sha256).toBe(HASH);
  expect(warnings).toHaveLength(2);
});

test('verifies only the exact hash', async () => {
  const dir = folderWith(DEMO);
  expect(await verifyPluginSha256(dir, HASH)).toBe(true);
  expect(await verifyPluginSha256(dir, HASH.toUpperCase())).toBe(false);
  expect(await verifyPluginSha256(dir, '0'.repeat(64))).toBe(false);
});

test.each([null, 7, '', 'g'.repeat(64), `${HASH}\n`])('%j is no hash', async (expected) => {
  await expect(verifyPluginSha256(folderWith(), expected as string)).rejects.toMatchObject({
    code: 'invalid_sha256',
  });
});
