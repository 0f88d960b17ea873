import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { AIMessage } from '@langchain/core/messages';
import { fakeModel } from '@langchain/core/testing';
import { agentOptionsFromEnv, createAgent } from '@ligand/agent';
import { runA2a } from '@ligand/cli-adapter';
import { createClient } from '@ligand/client';
import { startHub, type TestWorkspace } from '@ligand/testing';
import { Client, InMemoryTransport } from '@modelcontextprotocol/client';
import { afterAll, afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { createMapStore } from '../memory-plugin/map-store.js';
import { startTelegram } from '../test-support/telegram.js';
import { printPeers } from './a2a.js';
import { ask } from './ask.js';
import { record, serveAudited } from './audit.js';
import { findEditors, printActivity, upload, watch } from './client.js';
import { countPeers } from './count-peers.js';
import { onMessage } from './handler.js';
import { installPlugins } from './install-plugins.js';
import { meetPeers } from './langchain.js';
import { serveAgentTools, serveOperatorTools } from './mcp.js';
import * as memoryPlugin from './memory-plugin.js';
import { mockPlatform } from './mocks.js';
import { linkTelegram, moveCursor, scheduleStandUp, writeSkill } from './resources.js';
import { peerNames } from './ts-rest.js';

const telegram = await startTelegram(7);
const hub = await startHub({
  env: { AUDIT_LEDGER_SALT: 'a secret for the examples', LIGAND_TELEGRAM_API_URL: telegram.url },
});
afterAll(() => hub.stop().finally(telegram.close));
afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

const quietLog = () => vi.spyOn(console, 'log').mockImplementation(() => {});

/** Sets the variables that `ligand join` prints. */
function become({ env }: TestWorkspace) {
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
}

/** A lead, and an editor who reports to it. */
async function team() {
  const lead = await hub.join('lead');
  return { lead, editor: await hub.join('editor', { parent_id: lead.id, role: 'editor' }) };
}

function agentOf({ env }: TestWorkspace) {
  const agent = createAgent(agentOptionsFromEnv(env));
  onTestFinished(() => agent.stop());
  return agent;
}

const online = ({ params }: TestWorkspace) =>
  expect.poll(() => hub.admin.workspaces.get({ params })).toMatchObject({ status: 'online' });

const ledgerOf = async ({ api, params }: TestWorkspace) =>
  (await api.audit.list({ params })).events.map(({ operation }) => operation);

async function mcpHost(serve: (transport: InMemoryTransport) => Promise<unknown>) {
  const [hostSide, serverSide] = InMemoryTransport.createLinkedPair();
  await serve(serverSide);
  const host = new Client({ name: 'host', version: '1' });
  onTestFinished(() => host.close());
  await host.connect(hostSide);
  return async (name: string) => JSON.stringify(await host.callTool({ name, arguments: {} }));
}

test('the three serving examples answer, until their team is paused', async () => {
  const log = quietLog();
  const { lead, editor } = await team();
  become(editor);
  const adapter = import('./shout-adapter.js');
  await online(editor);
  become(lead);
  const remote = import('./remote-agent.js');
  await online(lead);
  const counter = await hub.join('counter', { parent_id: lead.id });
  become(counter);
  const first = import('./first-agent.js');
  await online(counter);

  await ask(hub.url, hub.adminToken, counter.id);
  expect(log).toHaveBeenCalledWith('3 words');
  const asker = agentOf(await hub.join('asker'));
  expect(await asker.delegate(lead.id, 'hello')).toMatchObject({ text: 'HELLO' });
  await hub.admin.lifecycle.pause({ params: lead.params });
  await Promise.all([adapter, remote, first]);
  expect(log).toHaveBeenCalledWith('The agent was paused.');
});

test('an audited handler and the hooks both reach the ledger', async () => {
  const { lead, editor } = await team();
  void serveAudited(agentOf(editor), (text) => onMessage({ text }));
  await online(editor);
  expect(await agentOf(lead).delegate(editor.id, 'hi')).toMatchObject({ text: 'You said: hi' });
  await expect.poll(() => ledgerOf(editor)).toEqual(['task_start', 'llm_call', 'task_end']);

  become(lead);
  await record('Why?', ['a page'], 'Because.');
  expect(await ledgerOf(lead)).toEqual(['task_start', 'tool_call', 'task_end']);
});

test('the client, a2a, LangChain, MCP and a tool of your own all find a peer', async () => {
  const { lead, editor } = await team();
  expect(await findEditors(hub.url, lead.token, lead.id)).toMatchObject([{ id: editor.id }]);

  const stdout = new PassThrough({ encoding: 'utf8' });
  expect(await printPeers(editor.env, stdout)).toBe(0);
  expect(stdout.read()).toContain(lead.id);
  await runA2a(['count'], { env: editor.env, stdout, tools: [countPeers] });
  expect(stdout.read()).toBe('1\n');

  become(editor);
  const model = fakeModel()
    .respondWithTools([{ name: 'list_peers', args: {} }])
    .respond(new AIMessage('Done.'));
  expect(await meetPeers(model)).toContainEqual(expect.stringContaining(lead.id));

  const asAgent = await mcpHost(async (transport) => {
    const agent = await serveAgentTools(transport);
    onTestFinished(() => agent.stop());
  });
  expect(await asAgent('list_peers')).toContain(lead.id);
  const asAdmin = await mcpHost((side) => serveOperatorTools(side, hub.url, hub.adminToken));
  expect(await asAdmin('list_workspaces')).toContain(lead.id);
});

test("the client works with a workspace's files, values, schedules and channels", async () => {
  const { id, api, params } = await hub.join('keeper');
  expect(await upload(hub.admin, id, '# Notes')).toBe('# Notes');
  expect(await writeSkill(api, id, '# Review')).toContainEqual(
    expect.objectContaining({ path: expect.stringContaining('review/SKILL.md') }),
  );
  expect(await moveCursor(api, id)).toBe(2);
  expect(await scheduleStandUp(api, id)).toMatchObject([{ status: 'ok' }]);
  await linkTelegram(hub.admin, id, `123456789:${'a'.repeat(35)}`);
  expect(await api.channels.list({ params })).toMatchObject([{ config: { chat_id: '7' } }]);
});

test('the client follows the stream, and pages through activity', async () => {
  const log = quietLog();
  const { id, api, params, token } = await hub.join('talker');
  const stop = new AbortController();
  const watching = watch(createClient({ baseUrl: hub.url, token }), stop.signal, () => {});
  // Events are not replayed, so speak until the stream is open.
  await expect
    .poll(() => api.activity.notify({ params, body: { message: 'Hi' } }).then(() => log.mock.calls))
    .toContainEqual(['Hi']);
  stop.abort();
  await watching;

  log.mockClear();
  await printActivity(api, id);
  const rows = await api.activity.list({ params, query: { limit: 500 } });
  expect(log.mock.calls.flat()).toEqual(rows.map(({ summary }) => summary));
});

test('a memory plugin is served, checked and called', async () => {
  const server = await memoryPlugin.serve({ ...createMapStore(), capabilities: ['fts'] }, 0);
  onTestFinished(() => server.close());
  expect(await memoryPlugin.check(server.url)).toEqual({ ok: true, failures: [] });
  expect(await memoryPlugin.call(server.url)).toMatchObject([{ content: 'We ship on Tuesdays' }]);
});

test("a plugin's adaptor installs its rules", async () => {
  quietLog();
  const configsDir = join(hub.dataDir, 'configs');
  const plugin = join(configsDir, 'plugins/style');
  vi.stubEnv('PLUGINS_DIR', join(configsDir, 'no-shared-plugins'));
  mkdirSync(join(plugin, 'adapters'), { recursive: true });
  writeFileSync(join(plugin, 'style.md'), 'Be brief.');
  cpSync(new URL('plugin-adaptor.js', import.meta.url), join(plugin, 'adapters/claude_code.mjs'));

  await installPlugins(configsDir, 'trial');
  expect(readFileSync(join(configsDir, 'CLAUDE.md'), 'utf8')).toContain('Be brief.');
});

test('the mocks answer in place of the hub', async () => {
  const { params } = (await team()).lead;
  const server = mockPlatform(hub.url);
  onTestFinished(() => server.close());
  const client = createClient({ baseUrl: hub.url });
  expect(await client.discovery.peers({ params })).toEqual([]);
  expect(await client.workspaces.get({ params })).toMatchObject(params);
});

test("ts-rest's own router and client take the contract, and call the hub", async () => {
  const { editor } = await team();
  expect(await peerNames(hub.url, editor.token, editor.id)).toEqual(['lead']);
});
