import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { platformOpenApi } from '@ligand/contracts/openapi';
import { runProgram, startHub, type HostedHub } from '@ligand/testing';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { otherServer, scratchFolder } from '../../test-support/fixtures.js';
import { runInProcess } from '../../test-support/run-in-process.js';

let hub: HostedHub;
beforeAll(async () => void (hub = await startHub()));
afterAll(() => hub.stop());

const api = (args: string[], env: Record<string, string> = {}, input?: string) =>
  runProgram('ligand', ['api', ...args], { env: { LIGAND_DATA_DIR: hub.dataDir, ...env }, input });

const apiInProcess = (args: string[], env: Record<string, string> = {}) =>
  runInProcess(['api', ...args], { LIGAND_DATA_DIR: hub.dataDir, ...env });

describe('ligand api', () => {
  it('finds the local hub, and takes flags over a body from stdin', async () => {
    const args = ['workspaces', 'create', '--body', '-', '--external', '--tier', '2', '--json'];
    const { code, stdout } = await api(args, {}, '\uFEFF{"name": "Zoë", "tier": 1}');
    expect(code).toBe(0);
    const created = await hub.admin.workspaces.get({ params: { id: JSON.parse(stdout).id } });
    expect(created).toMatchObject({ name: 'Zoë', tier: 2 });
    expect((await api(['workspaces', 'list'])).stdout).toMatch(/^ID +NAME .*\n[\da-f-]{36} +Zoë /);
  });

  it('removes only with --yes, and exits with 1 when refused', async () => {
    const { id } = await hub.join('brief');
    const unasked = await api(['workspaces', 'remove', id]);
    expect(unasked).toMatchObject({
      code: 1,
      stdout: '',
      stderr: expect.stringContaining('--yes'),
    });
    const names = async () => (await hub.admin.workspaces.list()).map(({ name }) => name);
    expect(await names()).toContain('brief');
    expect((await api(['workspaces', 'remove', id, '--yes'])).code).toBe(0);
    expect(await names()).not.toContain('brief');
  });

  it('is the workspace in the environment, unless --admin is given', async () => {
    const { id, env } = await hub.join('worker');
    expect((await apiInProcess(['discovery', 'peers', id], env)).code).toBe(0);
    const refused = await apiInProcess(['workspaces', 'list'], env);
    expect(refused).toMatchObject({ code: 1, stderr: expect.stringMatching(/answered 40[13]/) });
    expect((await apiInProcess(['--admin', 'workspaces', 'list'], env)).stdout).toContain('worker');
  });

  it("sends neither the workspace's token nor the folder's to another address", async () => {
    const [other, { env }] = [await otherServer(), await hub.join('wary')];
    await apiInProcess(['--url', other.url, 'health', 'check'], env);
    expect(other.seen.map(({ authorization }) => authorization)).toEqual([undefined]);
  });
});

describe('ligand --help', () => {
  it('does not load the contract, which `ligand api --help` does', async () => {
    const folder = await scratchFolder();
    const [hooks, register] = [join(folder, 'hooks.mjs'), join(folder, 'register.mjs')];
    await writeFile(
      hooks,
      `export const resolve = (name, context, next) => {
        if (name.startsWith('@ligand/contracts')) throw new Error('The contract was loaded.');
        return next(name, context);
      };`,
    );
    await writeFile(
      register,
      `(await import('node:module')).register('./hooks.mjs', import.meta.url);`,
    );
    const env = { NODE_OPTIONS: `--import ${register}` };
    expect(await runProgram('ligand', ['--help'], { env })).toMatchObject({ code: 0, stderr: '' });
    expect((await api(['--help'], env)).stderr).toContain('The contract was loaded.');
  });
});

describe('ligand openapi', () => {
  it('prints the whole document into a pipe', async () => {
    const { stdout } = await runProgram('ligand', ['openapi', 'platform']);
    expect(JSON.parse(stdout)).toEqual(platformOpenApi());
  });
});
