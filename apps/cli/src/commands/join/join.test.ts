import { mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { join as joinPath } from 'node:path';
import { createClient } from '@ligand/client';
import { binPath, runProgram, startHub, type HostedHub } from '@ligand/testing';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { otherServer, scratchFolder } from '../../test-support/fixtures.js';
import { hostServer, printedServer } from '../../test-support/mcp-host.js';
import { runInProcess } from '../../test-support/run-in-process.js';

let hub: HostedHub;
beforeAll(async () => void (hub = await startHub()));
afterAll(() => hub.stop());

const join = (args: string[], env: Record<string, string> = {}) =>
  runInProcess(['join', ...args], { LIGAND_DATA_DIR: hub.dataDir, ...env });
const joined = async (args: string[], env?: Record<string, string>) =>
  JSON.parse((await join([...args, '--json'], env)).stdout);
const failure = (reason: string) => ({
  code: 1,
  stdout: '',
  stderr: expect.stringContaining(reason),
});

describe('ligand join', () => {
  it('prints set-ups that work side by side on one machine', async () => {
    const home = await scratchFolder();
    const first = await join(["Ann's $HOME"]);
    const second = await joined(['ann s home', '--parent', "ann's $home", '--role', 'Checks']);
    expect(first.stdout).not.toContain(hub.adminToken);
    expect(first.stdout).not.toContain(Object.keys(second.mcpServers)[0]);

    const parent = await hostServer(printedServer(first.stdout), home);
    const child = await hostServer(Object.values<never>(second.mcpServers)[0]!, home);
    expect(await child('list_peers')).toContain("- Ann's $HOME (ID: ");
    await expect
      .poll(() => parent('list_peers'))
      .toContain(`- ann s home (ID: ${second.id}, status: online, role: Checks)`);
  });

  it('gives a known name another token, and the parent and role asked for', async () => {
    const [known, boss] = [await hub.join('known'), await hub.join('boss')];
    const { stdout } = await join([' Known ', '--parent', 'boss', '--role', 'Helps']);
    expect(stdout).toMatch(/^known is already on the hub .* has moved under boss\./);

    const token = printedServer(stdout).env.MOLECULE_WORKSPACE_TOKEN;
    expect(token).not.toBe(known.token);
    for (const api of [known.api, createClient({ baseUrl: hub.url, token })]) {
      const workspace = await api.workspaces.get({ params: known.params });
      expect(workspace).toMatchObject({ parent_id: boss.id, role: 'Helps' });
    }
    expect(await joined(['known'])).toMatchObject({ created: false, parent_id: boss.id });
  });

  it('asks for an id when a name is ambiguous', async () => {
    const [one, other] = [await hub.join('twin'), await hub.join('twin')];
    const refused = await join(['cub', '--parent', 'twin']);
    expect(refused).toEqual(failure(`${one.id} (top level), ${other.id} (top level)`));
    const cub = await joined(['cub', '--parent', other.id]);
    expect(cub).toMatchObject({ created: true, parent_id: other.id });
  });

  it('takes a workspace that has no agent yet, such as one that was imported', async () => {
    const { id } = await hub.admin.workspaces.create({
      body: { name: 'vacant', runtime: 'codex' },
    });
    expect(await joined(['vacant'])).toMatchObject({ id, created: false });
    expect(await hub.admin.workspaces.get({ params: { id } })).toMatchObject({
      runtime: 'external',
    });
  });

  it('sets a host up in a folder, as one agent at a time, and undoes that', async () => {
    const [HOME, cwd] = [await scratchFolder(), await scratchFolder()];
    const run = (name: string, ...args: string[]) =>
      runProgram('ligand', ['join', name, '--host', 'Cursor', '--json', ...args], {
        env: { HOME, LIGAND_DATA_DIR: hub.dataDir },
        cwd,
      });
    const tokensOf = async (id: string) => (await hub.admin.tokens.list({ params: { id } })).tokens;
    const [file, mine] = [joinPath(cwd, '.cursor/mcp.json'), '{"mcpServers":{"mine":{}}}'];
    await mkdir(joinPath(cwd, '.cursor'));
    await writeFile(file, mine);
    const first = JSON.parse((await run('first')).stdout);
    const second = JSON.parse((await run('second')).stdout);
    expect(await tokensOf(first.id)).toEqual([]);

    const settings = await readFile(file, 'utf8');
    expect(settings).not.toContain((await tokensOf(second.id))[0]!.prefix);
    const { mcpServers } = JSON.parse(settings);
    expect(Object.keys(mcpServers)).toEqual(['mine', 'ligand']);
    const call = await hostServer(mcpServers.ligand, HOME);
    expect(JSON.parse(await call('get_workspace_info'))).toMatchObject({ id: second.id });
    const underRunner = await hostServer(
      { ...mcpServers.ligand, env: { LIGAND_RUNNER: '1' } },
      HOME,
    );
    await expect(underRunner('get_workspace_info')).rejects.toThrow('no tool named');

    expect(JSON.parse((await run('SECOND', '--undo')).stdout)).toMatchObject({ revoked: true });
    expect(await readFile(file, 'utf8')).toBe(mine);
    expect(await tokensOf(second.id)).toEqual([]);
    expect(await readdir(joinPath(HOME, '.ligand/hosts'))).toEqual([]);
  });

  it('creates nothing from a bad request', async () => {
    const hosted = await hub.join('hosted', { external: false, runtime: 'codex' });
    await hosted.api.registry.heartbeat({ body: { workspace_id: hosted.id } });
    const before = await hub.admin.workspaces.list();
    expect(await join(['x', '--parent', 'nobody'])).toEqual(failure('named "nobody"'));
    expect(await join(['hosted'])).toEqual(failure('is taken'));
    expect(await join(['R&D'])).toEqual(failure('must not contain'));
    expect(await join([' '])).toEqual(failure('must not be empty'));
    expect(await hub.admin.workspaces.list()).toHaveLength(before.length);
  });

  it('takes flags before variables, and variables before the folder', async () => {
    const other = await otherServer();
    const elsewhere = { PLATFORM_URL: other.url, ADMIN_TOKEN: 'for-the-other' };
    expect(await joined(['by-data', '--data', hub.dataDir], elsewhere)).toHaveProperty('id');
    const byName = hub.url.replace('127.0.0.1', 'localhost');
    expect(await joined(['by-url', '--url', `${byName}/`], elsewhere)).toHaveProperty('id');
    const env = { PLATFORM_URL: hub.url, ADMIN_TOKEN: hub.adminToken };
    const LIGAND_DATA_DIR = await scratchFolder();
    expect(await joined(['by-env'], { ...env, LIGAND_DATA_DIR })).toHaveProperty('id');
    expect(other.seen).toEqual([]);
  });

  it("never offers the folder's token to another address", async () => {
    const other = await otherServer();
    expect(await join(['x', '--url', other.url])).toEqual(failure('no admin token'));
    expect(await join(['x'], { PLATFORM_URL: other.url })).toEqual(failure('no admin token'));
    expect(other.seen).toEqual([]);
  });

  it('says when no hub has run, another program has its port, or it has stopped', async () => {
    const [data, other] = [await scratchFolder(), await otherServer()];
    const attempt = () => join(['x', '--data', data]);
    expect(await attempt()).toEqual(failure(`No hub has run on ${data}`));

    await writeFile(joinPath(data, 'url'), other.url);
    await writeFile(joinPath(data, 'admin-token'), 'secret');
    expect(await attempt()).toEqual(failure(`No hub is running at ${other.url}`));
    expect(await join(['x', '--data', data], { ADMIN_TOKEN: 'mine' })).toEqual(failure('No hub'));
    expect(other.seen).toEqual([]);

    const named = () => join(['x', '--data', data, '--url', other.url], { ADMIN_TOKEN: 'mine' });
    expect(await named()).toEqual(failure('is not a hub'));
    expect(other.seen.map((headers) => headers.authorization)).toEqual([undefined]);

    await other.close();
    expect(await named()).toEqual(failure(`No hub is running at ${other.url}`));
  });
});

describe('ligand mcp', () => {
  it('serves the tools', async () => {
    const { id, env } = await hub.join('by-mcp');
    const server = { command: process.execPath, args: [binPath('ligand'), 'mcp'], env };
    const call = await hostServer(server, await scratchFolder());
    expect(JSON.parse(await call('get_workspace_info'))).toMatchObject({ id, name: 'by-mcp' });
  });

  it('exits with 2 when it has no settings', async () => {
    const env = { CONFIGS_DIR: await scratchFolder() };
    expect(await runProgram('ligand', ['mcp'], { env })).toEqual({
      ...failure('PLATFORM_URL'),
      code: 2,
    });
  });
});
