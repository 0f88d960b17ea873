import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../test-support/archives.js';
import { runSetup } from './run-setup.js';

const plugin = (script: string): string => folderWith({ 'setup.sh': script });

test('passes on the allowed and the given variables, and no others', async () => {
  const dir = plugin('echo "$LANG,$GIVEN,$MOLECULE_WORKSPACE_TOKEN,$OTHER" > seen');
  const env = { PATH: process.env.PATH, LANG: 'C', MOLECULE_WORKSPACE_TOKEN: 't', OTHER: 'o' };
  expect(await runSetup(dir, { env, variables: { GIVEN: 'g' } })).toBeUndefined();
  expect(readFileSync(join(dir, 'seen'), 'utf8')).toBe('C,g,,\n');
});

test('a failure is a warning with the code and the end of stderr', async () => {
  const warning = await runSetup(plugin('printf "%05000d" 7 >&2; exit 3'));
  expect(warning).toBe(`setup.sh exited with code 3: ${'0'.repeat(199)}7`);
});

test('no script is fine, and no bash is a warning', async () => {
  expect(await runSetup(folderWith())).toBeUndefined();
  const env = { PATH: folderWith() };
  expect(await runSetup(plugin('true'), { env })).toContain('bash could not be started');
});

test.runIf(process.platform === 'linux')('the time limit ends its children too', async () => {
  const dir = plugin('sleep 60 & echo $! > pid; wait');
  expect(await runSetup(dir, { timeoutMs: 1500 })).toContain('timed out');
  const stat = `/proc/${readFileSync(join(dir, 'pid'), 'utf8').trim()}/stat`;
  await expect.poll(() => existsSync(stat) && !/\) Z/.test(readFileSync(stat, 'utf8'))).toBe(false);
});
