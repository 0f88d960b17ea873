import { binPath, runProgram, startHub, startProgram, type HostedHub } from '@ligand/testing';
import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { otherServer, scratchFolder } from '../../test-support/fixtures.js';
import { findAccess } from './operator.js';

let hub: HostedHub;
const operator = new Client({ name: 'test-host', version: '1' });

beforeAll(async () => {
  hub = await startHub();
  const args = [binPath('ligand'), 'mcp', '--operator'];
  const env = { LIGAND_DATA_DIR: hub.dataDir };
  await operator.connect(new StdioClientTransport({ command: process.execPath, args, env }));
});
afterAll(async () => {
  await operator.close();
  await hub.stop();
});

async function call(name: string, args: Record<string, unknown> = {}, fails = false) {
  const { content, isError } = await operator.callTool({ name, arguments: args });
  const { text } = (content as { text: string }[])[0]!;
  expect(isError, text).toBe(fails);
  return JSON.parse(text);
}

async function overHttp(args: string[], env: Record<string, string>) {
  const program = startProgram('ligand', ['mcp', '--http', '0', ...args], { env });
  const client = new Client({ name: 'test-host', version: '1' });
  onTestFinished(async () => void (await Promise.all([client.close(), program.stop()])));
  const [url] = await program.printed(/http:\S+\/mcp/);
  await client.connect(new StreamableHTTPClientTransport(new URL(url)));
  return { client, program };
}

describe('ligand mcp --operator', () => {
  it('takes a workspace from creation to deletion, and never shows its token', async () => {
    const { id: parent_id } = await hub.join('parent');
    const created = await call('create_workspace', { name: 'new', runtime: 'external', parent_id });
    const at = { workspace_id: created.id };
    expect(JSON.stringify(created)).not.toMatch(/connection|auth_token|Bearer/);

    await call('update_workspace', { ...at, role: 'Helps', parent_id: null });
    expect(await call('get_workspace', at)).toMatchObject({
      role: 'Helps',
      parent_id: null,
      tier: 1,
    });
    expect(await call('list_workspaces')).toContainEqual(expect.objectContaining({ name: 'new' }));
    await call('pause_workspace', at);
    expect(await call('get_remote_agent_state', at)).toMatchObject({
      paused: true,
      deleted: false,
    });
    await call('resume_workspace', at);
    expect(await call('delete_workspace', at)).toMatchObject({ status: 'removed' });
    expect(await call('get_workspace', at, true)).toMatchObject({ error: 'HTTP 410' });
  });

  it('gives a set-up command that works, and tells a fresh agent from a silent one', async () => {
    const { id, api } = await hub.join('remote');
    const at = { workspace_id: id };
    const { setup_command, warning } = await call('get_remote_agent_setup_command', at);
    const env = { ADMIN_TOKEN: hub.adminToken, LIGAND_DATA_DIR: await scratchFolder() };
    const joined = await runProgram('ligand', setup_command.split(' ').slice(1), { env });

    expect(joined).toMatchObject({ code: 0, stdout: expect.stringContaining(id) });
    expect(warning).toContain('localhost');
    expect(
      await call('get_remote_agent_setup_command', {
        ...at,
        platform_url_override: 'https://hub.example',
      }),
    ).not.toHaveProperty('warning');
    expect((await call('list_remote_agents')).agents).toContainEqual(
      expect.objectContaining({ id }),
    );
    expect(await call('check_remote_agent_freshness', at)).toMatchObject({ fresh: false });
    await api.registry.heartbeat({ body: at });
    expect(
      await call('check_remote_agent_freshness', { ...at, threshold_seconds: '3600' }),
    ).toMatchObject({ fresh: true, seconds_since_heartbeat: expect.any(Number) });
  });

  it('finds peers, passes messages and tasks, and keeps memories', async () => {
    const lead = await hub.join('lead', { delivery_mode: 'poll' });
    const helper = await hub.join('aide', { delivery_mode: 'poll', parent_id: lead.id });
    const at = { workspace_id: lead.id };
    const task = { ...at, target_id: helper.id, task: 'Count' };

    expect(await call('list_peers', { workspace_id: helper.id })).toMatchObject([{ id: lead.id }]);
    expect(await call('discover_workspace', at)).toMatchObject({ name: 'lead' });
    expect(await call('check_access', { caller_id: lead.id, target_id: helper.id })).toEqual({
      allowed: true,
    });
    expect(await call('chat_with_agent', { ...at, message: 'Good day' })).toMatchObject({
      status: 'queued',
    });
    await call('notify_user', { ...at, message: 'Nearly there' });
    await call('report_activity', { ...at, activity_type: 'agent_log', request_body: { step: 7 } });
    const log = JSON.stringify(await call('list_activity', at));
    for (const text of ['Good day', 'Nearly there', '"step":7']) expect(log).toContain(text);

    const { delegation_id } = await call('async_delegate', task);
    await call('record_delegation', { ...task, delegation_id: 'own' });
    await call('update_delegation_status', { ...at, delegation_id: 'own', status: 'completed' });
    expect(await call('check_delegations', at)).toEqual(
      expect.arrayContaining([
        expect.objectContaining({ delegation_id }),
        expect.objectContaining({ delegation_id: 'own', status: 'completed' }),
      ]),
    );

    const { id: memory_id } = await call('commit_memory', { ...at, content: 'Tea at four' });
    expect(await call('search_memory', { ...at, query: 'tea' })).toMatchObject([{ id: memory_id }]);
    await call('delete_memory', { ...at, memory_id });
    expect(await call('search_memory', at)).toEqual([]);
  });

  it("says when there is no hub, and keeps the local hub's token from any other server", async () => {
    const other = await otherServer();
    await expect(findAccess({ data: await scratchFolder() }, {})).rejects.toMatchObject({
      code: 'no_hub',
    });
    await expect(findAccess({ data: hub.dataDir, url: other.url }, {})).rejects.toThrow(
      'no admin token',
    );
    expect(other.seen).toEqual([]);
  });

  it.each([
    [['--operator', '--groups', 'files,flies'], 2, 'named "flies". Choose from workspaces, '],
    [['--read-only'], 1, 'need --operator'],
  ])('refuses %j', async (args, code, reason) => {
    expect(await runProgram('ligand', ['mcp', ...args])).toEqual({
      code,
      stdout: '',
      stderr: expect.stringContaining(reason),
    });
  });
});

describe('ligand mcp --http', () => {
  it('serves the agent tools until it is stopped', async () => {
    const { id, env } = await hub.join('served');
    const { client, program } = await overHttp([], env);

    expect(JSON.stringify(await client.callTool({ name: 'get_workspace_info' }))).toContain(id);
    expect(await program.stop()).toMatchObject({ code: 0 });
  });

  it("serves chosen operator tools, with Molecule's variables", async () => {
    const env = { MOLECULE_API_URL: hub.url, MOLECULE_API_KEY: hub.adminToken, LOG_LEVEL: 'info' };
    const { client, program } = await overHttp(
      ['--operator', '--groups', 'workspaces', '--read-only'],
      env,
    );

    expect((await client.listTools()).tools.map(({ name }) => name)).toEqual([
      'list_workspaces',
      'get_workspace',
      'read_more',
    ]);
    expect(await client.callTool({ name: 'list_workspaces' })).toMatchObject({ isError: false });
    expect((await program.stop()).stderr).toBe('[molecule-operator] list_workspaces succeeded\n');
  });
});
