import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startMoleculeStandIn } from '@ligand/testing';
import { expect, onTestFinished, test } from 'vitest';
import { runInProcess } from '../../test-support/run-in-process.js';

function temporaryFolder(): string {
  const dir = mkdtempSync(join(tmpdir(), 'ligand-install-'));
  onTestFinished(() => rmSync(dir, { recursive: true, force: true }));
  return dir;
}

test('what `plugin hash` prints for a folder verifies the install of its tar', async () => {
  const [source, state, elsewhere] = [temporaryFolder(), temporaryFolder(), temporaryFolder()];
  writeFileSync(join(source, 'setup.sh'), 'touch "ran$MOLECULE_WORKSPACE_TOKEN"');
  const platform = await startMoleculeStandIn();
  onTestFinished(() => platform.stop());
  const { id, token, plugins } = platform.addWorkspace();
  plugins.set('demo', execFileSync('tar', ['-czf', '-', '-C', source, '.']));
  const install = (...flags: string[]) =>
    runInProcess(['plugin', 'install', 'demo', ...flags], {
      PATH: process.env.PATH,
      PLATFORM_URL: platform.url,
      WORKSPACE_ID: id,
      MOLECULE_WORKSPACE_TOKEN: token,
      CONFIGS_DIR: state,
    });

  const { stdout } = await runInProcess(['plugin', 'hash', source]);
  expect(stdout).toMatch(/^Computed SHA256: [0-9a-f]{64}\n$/);
  const sha256 = stdout.trim().slice(-64);
  const path = join(state, 'plugins', 'demo');
  expect(await install('--sha256', sha256, '--no-report')).toEqual({
    code: 0,
    stdout: `Installed demo in ${path}\nSHA256: ${sha256}\n`,
    stderr: '',
  });
  expect(readdirSync(path)).toEqual(['ran', 'setup.sh']);

  expect((await install('--dir', elsewhere, '--no-setup')).stderr).toContain('did not record');
  expect(readdirSync(join(elsewhere, 'demo'))).toEqual(['setup.sh']);
  expect((await install('--sha256', '0'.repeat(64))).code).toBe(1);
});

test('`plugin hash` exits with 1 for what is not a directory', async () => {
  const { code, stderr } = await runInProcess(['plugin', 'hash', join(temporaryFolder(), 'none')]);
  expect(code).toBe(1);
  expect(stderr).toContain('is not a directory');
});
