import { readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { startProgram } from '@ligand/testing';
import { expect, it, onTestFinished } from 'vitest';
import { preparedFolder } from '../../test-support/fixtures.js';
import { runInProcess } from '../../test-support/run-in-process.js';

it('keeps its token private, has its folder to itself, ends on SIGTERM and is backed up', async () => {
  const data = await preparedFolder();
  const args = ['hub', '--port', '0', '--data', data];
  const hub = startProgram('ligand', args);
  onTestFinished(async () => void (await hub.stop('SIGKILL')));
  await hub.printed(/listening on/);

  const second = await runInProcess(args);
  expect(second.code).toBe(1);
  expect(second.stderr).toContain(`in use by a Ligand hub process (pid ${hub.child.pid} `);

  const file = join(data, 'hub.backup');
  const live = await runInProcess(['hub', 'backup', file, '--data', data]);
  expect(live).toMatchObject({ code: 0, stdout: expect.stringContaining(`rows in ${file}`) });
  const tooEarly = await runInProcess(['hub', 'restore', file, '--data', data]);
  expect(tooEarly.code).toBe(1);
  expect(tooEarly.stderr).toContain('Stop the hub first');

  const tokenFile = join(data, 'admin-token');
  expect((await stat(tokenFile)).mode & 0o777).toBe(0o600);
  const { code, stdout, stderr } = await hub.stop('SIGTERM');
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  expect(stdout).toMatch(/\/#code=[\w-]{43}\n/);
  expect(stdout + second.stderr).not.toContain((await readFile(tokenFile, 'utf8')).trim());

  const saved = await runInProcess(['hub', '--data', data, 'backup', file]);
  expect(saved.stdout).toContain(`rows in ${file}`);
  const env = { LIGAND_DATA_DIR: await preparedFolder() };
  const restored = await runInProcess(['hub', 'restore', file], env);
  expect(restored).toMatchObject({ code: 0, stderr: '' });
  expect(restored.stdout).toContain('copy admin-token');
});
