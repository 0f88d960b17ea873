import { messageSend, type InboxMessage } from '@ligand/contracts';
import { runProgram, startHub, startMoleculeStandIn, type HostedHub } from '@ligand/testing';
import { randomUUID } from 'node:crypto';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { newTeam, temporaryDir } from './support/fixtures.js';
import { startLocalAgent, startMcpAgent, type ToolCaller } from './support/tool-caller.js';

let hub: HostedHub;
beforeAll(async () => void (hub = await startHub()));
afterAll(() => hub.stop());

const say = (id: string, text: string) =>
  hub.admin.a2a.send({ params: { id }, body: messageSend({ text, messageId: randomUUID() }) });
const peek = async (agent: ToolCaller) =>
  JSON.parse(await agent.text('inbox_peek', { limit: 500 })) as InboxMessage[];

test('one agent serves a hub and Molecule, and nothing crosses between them', async () => {
  const molecule = await startMoleculeStandIn();
  onTestFinished(() => molecule.stop());
  const remote = molecule.addWorkspace();
  const { alice, bob } = await newTeam(hub);
  const row = remote.receive('from Molecule');
  await say(alice.id, 'from the hub');
  const agent = await startMcpAgent({
    PLATFORM_URL: hub.url,
    CONFIGS_DIR: await temporaryDir(),
    MOLECULE_WORKSPACES: JSON.stringify([
      { id: remote.id, token: remote.token, platform_url: `${molecule.url}/` },
      { id: alice.id, token: alice.token },
    ]),
  });

  const [first, second] = await peek(agent);
  expect(first).toMatchObject({ activity_id: row.id, arrival_workspace_id: remote.id });
  expect(second).toMatchObject({ text: 'from the hub', arrival_workspace_id: alice.id });
  await agent.text('reply_to_message', { activity_id: row.id, text: 'for Molecule' });
  await agent.text('reply_to_message', {
    activity_id: second!.activity_id,
    text: 'private answer',
  });
  expect(await agent.text('list_peers')).toContain(`via: ${alice.id.slice(0, 8)}`);
  await agent.text('delegate_task_async', { workspace_id: bob.id, task: 'private task' });
  await agent.text('chat_history', { peer_id: bob.id });
  const source = { source_workspace_id: alice.id };
  await agent.text('commit_memory', { content: 'private fact', ...source });
  expect(await agent.text('recall_memory', source)).toContain('private fact');
  expect(await agent.json('get_workspace_info', source)).toMatchObject({ id: alice.id });
  expect(await agent.failure('recall_memory', { source_workspace_id: bob.id })).toMatch(
    /not a member/,
  );

  const bobsAgent = await startLocalAgent(bob.env);
  expect(await bobsAgent.json('wait_for_message')).toMatchObject({ peer_id: alice.id });
  expect(molecule.seen('activity.notify').map(({ body }) => body.message)).toEqual([
    'for Molecule',
  ]);
  const sent = molecule
    .seen()
    .map(({ headers, params, query, body }) => [headers, params, query, body]);
  for (const secret of ['private', alice.token, alice.id, bob.id])
    expect(JSON.stringify(sent)).not.toContain(secret);
});

test('a process that only lists tools takes nothing from the one that works', async () => {
  const { id, env } = await hub.join('listed');
  const texts = Array.from({ length: 130 }, (_, index) => `m${index}`);
  for (const text of texts) await say(id, text);
  const input = `${JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'tools/list' })}\n`;
  expect((await runProgram('molecule-mcp', [], { env, input })).code).toBe(0);

  const agent = await startMcpAgent(env);
  expect((await runProgram('molecule-mcp', [], { env, input })).code).toBe(0);
  expect(await agent.json('wait_for_message')).toMatchObject({ text: 'm0' });
  // So long a list is whole only for a program.
  const { stdout } = await runProgram('a2a', ['inbox', '--json', '--limit', '500'], { env });
  expect((JSON.parse(stdout) as InboxMessage[]).map(({ text }) => text)).toEqual(texts);
});

test("the inbox tools answer in the shapes of Molecule's own agent", async () => {
  const { id, env } = await hub.join('shapes');
  const agent = await startLocalAgent(env);
  const timeout_secs = 0;
  expect(await agent.json('wait_for_message', { timeout_secs })).toEqual({
    timeout: true,
    timeout_secs,
  });
  await say(id, 'hello');
  const message = await agent.json('wait_for_message');
  expect(message).toEqual({
    activity_id: expect.any(String),
    text: 'hello',
    peer_id: '',
    kind: 'canvas_user',
    method: 'message/send',
    created_at: expect.any(String),
    message_id: expect.any(String),
  });
  expect(await peek(agent)).toEqual([message]);
  const { activity_id } = message;
  for (const removed of [true, false])
    expect(await agent.json('inbox_pop', { activity_id })).toEqual({ removed, activity_id });
});

test('no tool passes off a refused token as an empty result', async () => {
  const { alice, bob } = await newTeam(hub);
  const env = {
    ...alice.env,
    MOLECULE_WORKSPACE_TOKEN: 'revoked',
    MOLECULE_MCP_DISABLE_HEARTBEAT: '1',
  };
  const agent = await startLocalAgent(env);
  const calls = {
    wait_for_message: { timeout_secs: 300 },
    inbox_peek: {},
    list_peers: {},
    recall_memory: {},
    get_workspace_info: {},
    chat_history: { peer_id: bob.id },
    check_task_status: { workspace_id: bob.id, task_id: randomUUID() },
  };
  for (const [name, args] of Object.entries(calls))
    expect(await agent.failure(name, args), name).toContain('ligand join');
});
