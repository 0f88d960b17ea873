import { readdir, readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { runProgram, startHubProcess, startProgram } from '@ligand/testing';
import { describe, expect, it, onTestFinished } from 'vitest';
import { otherServer, preparedFolder, scratchFolder } from '../../test-support/fixtures.js';
import { runInProcess } from '../../test-support/run-in-process.js';

describe('ligand hub', () => {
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
  }, 120_000);

  it('backs up no folder that holds no hub', async () => {
    const data = await scratchFolder();
    const { code, stderr } = await runInProcess(['hub', 'backup', join(data, 'b'), '--data', data]);
    expect(code).toBe(1);
    expect(stderr).toContain(`No hub has kept its data in ${data}`);
    expect(await readdir(data)).toEqual([]);
  });

  it('does not write down a token that it was given', async () => {
    const hub = await startHubProcess({ env: { ADMIN_TOKEN: 'given-token' } });
    onTestFinished(() => hub.stop());
    expect(await hub.admin.workspaces.list()).toEqual([]);
    await expect(stat(join(hub.dataDir, 'admin-token'))).rejects.toThrow('ENOENT');
  });

  it.each(['hub', 'demo'])('%s says that a port is busy', async (command) => {
    const { port } = await otherServer();
    const args = [command, '--port', port, '--data', await scratchFolder()];
    expect(await runProgram('ligand', args)).toMatchObject({
      code: 1,
      stderr: `ligand: Port ${port} on 127.0.0.1 is already in use.\nStop the program that has it, or choose another with --port.\n`,
    });
  });

  it.each([
    [['--port', '65536'], {}, 'A port is a whole number'],
    [['--data', ''], {}, 'must not be empty'],
    [['--host', ''], {}, 'must not be empty'],
    [['--prot', '1'], {}, 'Did you mean --port?'],
    [[], { RATE_LIMIT: 'lots' }, 'RATE_LIMIT is "lots"'],
    [[], { ADMIN_TOKEN: 'two words' }, 'ADMIN_TOKEN cannot be sent'],
    [[], { CORS_ORIGINS: '*' }, 'not an origin'],
  ])('refuses %j %j', async (flags, env, reason) => {
    const args = ['hub', '--port', '0', '--data', await scratchFolder(), ...flags];
    const { code, stderr } = await runInProcess(args, env);
    expect(code).toBe(1);
    expect(stderr).toContain(reason);
    expect(stderr).not.toMatch(/^\s+at /m);
  });
});
