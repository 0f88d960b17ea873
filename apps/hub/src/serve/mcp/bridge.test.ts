import { randomUUID } from 'node:crypto';
import { messageSend, platformContract, toolRegistry } from '@ligand/contracts';
import type { TestWorkspace } from '@ligand/testing';
import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { describe, expect, onTestFinished, test } from 'vitest';
import { hubOptionsFromEnv } from '../../base/settings.js';
import { useHub } from '../../test-support/test-hub.js';

const hub = await useHub();
const { call: route } = platformContract.mcp;

const rpc = ({ api, params: path }: TestWorkspace, method: string, params?: unknown) =>
  api.mcp.call({ params: path, body: { jsonrpc: '2.0', id: 7, method, params } });
const call = (self: TestWorkspace, name: string, args?: object) =>
  rpc(self, 'tools/call', { name, arguments: args });
const listed = async (self: TestWorkspace) => (await rpc(self, 'tools/list')).result?.tools ?? [];

async function text(self: TestWorkspace, name: string, args?: object): Promise<string> {
  const { result, error } = await call(self, name, args);
  expect(error).toBeUndefined();
  return result?.content?.[0]?.text ?? '';
}
const json = async (...given: Parameters<typeof text>) =>
  JSON.parse(await text(...given)) as Record<string, unknown>;
const failure = (code: string) => ({ error: { code: -32000, data: { code } } });

async function pair(): Promise<Record<'lead' | 'aide', TestWorkspace>> {
  const lead = await hub.join('lead');
  return { lead, aide: await hub.join('aide', { parent_id: lead.id, role: 'writer' }) };
}

test('it lists the registry, less what needs an inbox or the user', async () => {
  const self = await hub.join('solo');
  const tools = await listed(self);
  const left = toolRegistry.filter(({ name }) => !tools.some((tool) => tool.name === name));
  expect(left.map(({ name }) => name)).toEqual([
    'send_message_to_user',
    'wait_for_message',
    'inbox_peek',
    'inbox_pop',
    'reply_to_message',
  ]);
  expect(JSON.stringify(tools)).not.toContain('source_workspace_id');
  expect(await call(self, 'send_message_to_user', { message: 'Hi' })).toMatchObject(
    failure('unknown_tool'),
  );
});

test('bad requests get their JSON-RPC codes', async () => {
  const self = await hub.join('solo');
  const { token, params } = self;
  for (const body of ['{"id":', [{ method: 'tools/list' }]]) {
    expect(await hub.send(route, { token, params, body })).toMatchObject({
      status: 400,
      body: { id: null, error: { code: -32700 } },
    });
  }
  expect(await rpc(self, 'resources/list')).toMatchObject({ id: 7, error: { code: -32601 } });
  expect(await rpc(self, 'tools/call', [])).toMatchObject({ error: { code: -32602 } });
  expect(await call(self, 'commit_memory')).toMatchObject(failure('invalid_arguments'));
  expect(await rpc(self, 'notifications/initialized')).toEqual({ jsonrpc: '2.0', id: 7 });
});

test('it acts as its own workspace only, even for the admin', async () => {
  const [{ lead, aide }, stranger] = [await pair(), await hub.join('stranger')];
  const outsider = await hub.join('outsider', { parent_id: stranger.id });
  for (const token of [undefined, aide.token])
    expect((await hub.send(route, { token, params: lead.params, body: {} })).status).toBe(401);
  expect(await call(aide, 'search_memory', { source_workspace_id: lead.id })).toMatchObject(
    failure('unknown_workspace'),
  );
  const task = { workspace_id: outsider.id, task: 'Help' };
  for (const self of [aide, { ...aide, api: hub.admin }]) {
    expect(await call(self, 'delegate_task', task)).toMatchObject(failure('peer_not_found'));
    expect(await call(self, 'delegate_task_async', task)).toMatchObject({
      error: { code: -32000 },
    });
  }
});

test("peers, the workspace and scoped memories have Molecule's shapes", async () => {
  const { lead, aide } = await pair();
  const about = { id: aide.id, name: 'aide', role: 'writer', status: expect.any(String) };
  expect(await json(aide, 'get_workspace_info')).toEqual({
    ...about,
    tier: expect.any(Number),
    parent_id: lead.id,
  });
  expect(await json(lead, 'list_peers')).toContainEqual({ ...about, tier: expect.any(Number) });

  expect(await text(lead, 'recall_memory')).toBe('No memories found.');
  const saved = await json(aide, 'commit_memory', { content: 'Tea at four', scope: 'TEAM' });
  expect(saved).toEqual({ id: expect.any(String), scope: 'TEAM' });
  expect(await json(lead, 'recall_memory')).toEqual([
    {
      ...saved,
      content: 'Tea at four',
      author_id: aide.id,
      author_name: 'aide',
      created_at: expect.stringMatching(/:\d\dZ$/),
    },
  ]);
  for (const name of ['commit_memory', 'recall_memory']) {
    const args = { scope: 'GLOBAL', ...(name === 'commit_memory' && { content: 'All' }) };
    expect(await call(lead, name, args)).toMatchObject(failure('forbidden'));
  }
});

test('a delegation is followed to its answer', async () => {
  const { lead, aide } = await pair();
  await aide.api.registry.register({
    body: { id: aide.id, agent_card: { name: 'aide' }, delivery_mode: 'poll' },
  });
  const reply = (inReplyTo: unknown, answer: string) =>
    aide.api.a2a.send({
      params: lead.params,
      body: messageSend({
        text: answer,
        messageId: randomUUID(),
        metadata: { in_reply_to: String(inReplyTo) },
      }),
    });

  const waiting = text(lead, 'delegate_task', { workspace_id: aide.id, task: 'Add' });
  const received = () => aide.api.activity.list({ params: aide.params });
  await expect.poll(received).not.toEqual([]);
  const [open] = await lead.api.delegations.list({ params: lead.params });
  await reply(open?.delegation_id, '42');
  expect(await waiting).toBe('42');

  const sent = await json(lead, 'delegate_task_async', { workspace_id: aide.id, task: 'Count' });
  expect(sent).toEqual({ task_id: expect.any(String), status: 'dispatched', target_id: aide.id });
  await reply(sent.task_id, 'Nine');
  expect(await json(lead, 'check_task_status', { task_id: sent.task_id })).toEqual({
    ...sent,
    status: 'completed',
    result: 'Nine',
  });
  expect(await json(lead, 'check_task_status', { task_id: randomUUID() })).toMatchObject({
    status: 'not_found',
  });
});

describe('over Streamable HTTP', () => {
  const urlOf = ({ id }: TestWorkspace) => new URL(hub.url + route.path.replace(':id', id));
  const headersOf = ({ token }: TestWorkspace) => ({
    authorization: `Bearer ${token}`,
    accept: 'application/json, text/event-stream',
    'content-type': 'application/json',
  });
  const post = (self: TestWorkspace, body: object, headers = {}) =>
    fetch(urlOf(self), {
      method: 'POST',
      headers: { ...headersOf(self), ...headers },
      body: JSON.stringify({ jsonrpc: '2.0', ...body }),
    });

  test.each([
    ['legacy', '2025-11-25'],
    ['auto', '2026-07-28'],
  ] as const)("the SDK's %s client speaks %s, and reads failures", async (mode, version) => {
    const { lead, aide } = await pair();
    const client = new Client({ name: 'test', version: '1' }, { versionNegotiation: { mode } });
    const errors: Error[] = [];
    client.onerror = (error) => errors.push(error);
    const requestInit = { headers: { authorization: `Bearer ${lead.token}` } };
    await client.connect(new StreamableHTTPClientTransport(urlOf(lead), { requestInit }));
    onTestFinished(() => client.close());

    expect(client.getNegotiatedProtocolVersion()).toBe(version);
    const { tools } = await client.listTools();
    expect(tools).toMatchObject(await listed(lead));
    expect(tools.find(({ name }) => name === 'list_peers')?.annotations?.readOnlyHint).toBe(true);
    expect(await client.callTool({ name: 'list_peers' })).toMatchObject({
      content: [{ text: expect.stringContaining(aide.id) }],
    });
    expect(await client.callTool({ name: 'commit_memory' })).toMatchObject({
      isError: true,
      content: [{ text: expect.stringMatching(/^Error: .*\(invalid_arguments\)$/) }],
    });
    await expect(client.callTool({ name: 'inbox_pop' })).rejects.toMatchObject({ code: -32602 });
    expect(errors).toEqual([]);
  });

  test('a notification gets 202 and no body, and there is no stream or session', async () => {
    const self = await hub.join('solo');
    const noted = await post(self, { method: 'notifications/initialized' });
    expect([noted.status, await noted.text()]).toEqual([202, '']);
    for (const method of ['GET', 'DELETE'])
      expect((await fetch(urlOf(self), { method, headers: headersOf(self) })).status).toBe(405);
  });

  test("the SDK's own refusal is passed on", async () => {
    const headers = { 'mcp-protocol-version': '1999-01-01' };
    const refused = await post(await hub.join('solo'), { id: 1, method: 'ping' }, headers);
    expect(refused.status).toBe(400);
    expect(await refused.text()).toContain('1999-01-01');
  });

  test('a request that lacks any of what MCP demands is in the plain form', async () => {
    const self = await hub.join('solo');
    const body = { id: 1, method: 'initialize' };
    for (const sent of [
      post(self, body, { accept: '*/*' }),
      post(self, body, { 'content-type': 'text/plain' }),
      post(self, { ...body, jsonrpc: undefined }),
    ]) {
      expect(await (await sent).json()).toEqual({
        jsonrpc: '2.0',
        id: 1,
        result: {
          protocolVersion: '2024-11-05',
          capabilities: { tools: { listChanged: false } },
          serverInfo: { name: 'molecule-a2a', version: '1.0.0' },
        },
      });
    }
  });
});

test('each token has 120 requests a minute', async () => {
  const { lead, aide } = await pair();
  const ping = ({ token, params }: TestWorkspace) =>
    hub.send(route, { token, params, body: { id: 1, method: 'ping' } });
  const answers = await Promise.all(Array.from({ length: 121 }, () => ping(lead)));
  expect(answers.filter(({ status }) => status === 429)).toHaveLength(1);
  expect((await ping(aide)).status).toBe(200);
});

test('the stream names the endpoint, and ends with the hub', async () => {
  const { api, params, id } = await hub.join('solo');
  const events = api.mcp.stream({ params, reconnect: false })[Symbol.asyncIterator]();
  expect((await events.next()).value).toBe(`/workspaces/${id}/mcp`);
  const next = events.next();
  await hub.restart();
  expect((await next).done).toBe(true);
});

test('once it is allowed, a message reaches the user, but never a file', async () => {
  const { allowBridgeMessages } = hubOptionsFromEnv({ MOLECULE_MCP_ALLOW_SEND_MESSAGE: 'true' });
  await hub.restart({ allowBridgeMessages });
  const self = await hub.join('solo');
  const name = 'send_message_to_user';
  const schema = (await listed(self)).find((tool) => tool.name === name)?.inputSchema;
  expect(schema?.properties).toEqual({ message: { type: 'string' } });

  const withFile = { message: 'A file', attachments: [import.meta.filename] };
  expect(await call(self, name, withFile)).toMatchObject(failure('no_local_files'));
  expect(await text(self, name, { message: 'Done' })).toBe('Message sent.');
  const rows = await self.api.activity.list({ params: self.params });
  expect(rows).toHaveLength(1);
  expect(JSON.stringify(rows)).toContain('Done');
});
