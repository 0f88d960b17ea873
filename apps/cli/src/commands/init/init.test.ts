import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readTeamFile } from '@ligand/runner';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../test-support/fixtures.js';
import { runInProcess } from '../../test-support/run-in-process.js';

/** A machine whose PATH has only these scripts. */
async function machineWith(programs: Record<string, string>) {
  const HOME = await scratchFolder();
  const PATH = join(HOME, 'bin');
  mkdirSync(PATH);
  for (const [name, script] of Object.entries(programs))
    writeFileSync(join(PATH, name), `#!/bin/sh\n${script}`, { mode: 0o755 });
  const file = join(HOME, 'my: shop', 'team.yaml');
  const init = (...flags: string[]) => runInProcess(['init', file, ...flags], { HOME, PATH });
  return { HOME, file, init };
}

test('the first team is made of the hosts that are found, and is never written over', async () => {
  const { file, init } = await machineWith({ claude: '', gemini: '', git: '' });
  expect((await init('--no-install')).stdout).toMatch(
    /Found Claude Code, Gemini CLI\..*needs the adapter \S+claude-agent-acp@0\.101\.0/s,
  );
  expect(await readTeamFile(file)).toMatchObject({
    name: 'my: shop',
    warnings: [],
    members: [
      { name: 'lead', runtime: 'claude-code', permissions: 'ask' },
      { name: 'coder', runtime: 'gemini', parent: 'lead', worktree: true },
      { name: 'reviewer', runtime: 'claude-code' },
    ],
  });
  writeFileSync(file, 'mine');
  expect((await init('--no-install')).stdout).toContain('left as it is');
  expect(readFileSync(file, 'utf8')).toBe('mine');
});

test('a missing adapter is installed at its pinned version, where it is found again', async () => {
  const npm = `echo "$@" > args; /bin/mkdir -p node_modules/.bin; /bin/cp "$0" node_modules/.bin/codex-acp`;
  const { HOME, init } = await machineWith({ codex: '', npm });
  expect(await init('--install')).toMatchObject({ code: 0 });
  expect(readFileSync(join(HOME, '.ligand/adapters/args'), 'utf8')).toMatch(/codex-acp@2\.13\.0$/m);
  expect((await init('--no-install')).stdout).not.toContain('needs the adapter');
});

test.each([
  [{}, 'is on the PATH'],
  [{ codex: '', npm: 'echo offline >&2; exit 1' }, 'npm exited with code 1. offline'],
])('with %j it fails, and says why', async (programs, cause) => {
  const { init } = await machineWith(programs);
  expect(await init('--install')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(cause),
  });
});
