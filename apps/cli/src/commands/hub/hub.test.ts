import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { runProgram, startHubProcess } from '@ligand/testing';
import { describe, expect, it, onTestFinished } from 'vitest';
import { otherServer, scratchFolder } from '../../test-support/fixtures.js';
import { runInProcess } from '../../test-support/run-in-process.js';

describe('ligand hub', () => {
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
