import { randomUUID } from 'node:crypto';
import { messageSend, type Activity } from '@ligand/contracts';
import { startHub, type HostedHub, type TestWorkspace } from '@ligand/testing';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { newTeam } from './support/fixtures.js';
import { startLocalAgent, wrapped } from './support/tool-caller.js';

let hub: HostedHub;
beforeAll(async () => void (hub = await startHub()));
afterAll(() => hub.stop());

const userWrites = ({ params }: TestWorkspace, text: string) =>
  hub.admin.a2a.send({ params, body: messageSend({ text, messageId: randomUUID() }) });

async function shownToUser({ api, params }: TestWorkspace): Promise<string> {
  const rows = await api.activity.list({ params });
  return JSON.stringify(rows.filter((row) => row.method === 'notify'));
}

test("a user's messages wait in order until they are answered or popped", async () => {
  const workspace = await hub.join('solo');
  const agent = await startLocalAgent(workspace.env);
  expect(await agent.json('wait_for_message', { timeout_secs: -5 })).toEqual({
    timeout: true,
    timeout_secs: 0,
  });
  await userWrites(workspace, 'first');
  await userWrites(workspace, 'second');
  await expect.poll(() => agent.json('inbox_peek', { limit: 0 })).toHaveLength(2);

  const first = await agent.json('wait_for_message');
  expect(first).toMatchObject({ text: 'first', kind: 'canvas_user', peer_id: '' });
  expect(await agent.json('inbox_peek', { limit: 1 })).toEqual([first]);

  const reply = { activity_id: first.activity_id, text: 'Here you are' };
  expect(await agent.json('reply_to_message', reply)).toMatchObject({ sent: true, removed: true });
  expect(await shownToUser(workspace)).toContain('Here you are');
  expect(await agent.failure('reply_to_message', reply)).toContain('(message_not_found)');

  const { activity_id } = await agent.json('wait_for_message');
  expect(await agent.json('inbox_pop', { activity_id })).toEqual({ removed: true, activity_id });
  expect(await agent.json('inbox_pop', { activity_id })).toEqual({ removed: false, activity_id });
});

test('with the inbox off, its tools say so', async () => {
  const { env } = await hub.join('solo');
  const agent = await startLocalAgent({ ...env, MOLECULE_MCP_DISABLE_INBOX: '1' });
  for (const tool of ['wait_for_message', 'inbox_peek', 'inbox_pop', 'reply_to_message']) {
    expect(await agent.failure(tool, { activity_id: 'a', text: 'b' })).toContain('not enabled');
  }
});

test('a message reaches the user, unless one of its files is missing', async () => {
  const workspace = await hub.join('solo');
  const agent = await startLocalAgent(workspace.env);
  const attachments = [`${hub.dataDir}-missing.pdf`];

  expect(await agent.text('send_message_to_user', { message: 'Hi', attachments: ['', 3] })).toBe(
    'Message sent to user',
  );
  await agent.failure('send_message_to_user', { message: 'The report', attachments });

  expect(await shownToUser(workspace)).toContain('Hi');
  expect(await shownToUser(workspace)).not.toContain('The report');
});

test('history has both directions, oldest first, and pages back', async () => {
  const team = await newTeam(hub);
  const alice = await startLocalAgent(team.alice.env);
  const bob = await startLocalAgent(team.bob.env);
  await alice.text('delegate_task_async', { workspace_id: team.bob.id, task: 'ping' });
  const { activity_id } = await bob.json('wait_for_message');
  await bob.text('reply_to_message', { activity_id, text: 'pong' });
  const history = async (args = {}): Promise<Activity[]> =>
    JSON.parse(await bob.text('chat_history', { peer_id: team.alice.id, ...args }));

  const [asked, answered] = await history();

  expect(JSON.stringify(asked)).toContain('ping');
  expect(answered).toMatchObject({ activity_type: 'a2a_send', summary: 'pong' });
  expect(await history({ limit: 1 })).toEqual([answered]);
  expect(await history({ before_ts: answered!.created_at })).toEqual([asked]);
  await expect(history({ before_ts: 'yesterday' })).rejects.toThrow('before_ts');
});

test('memories are read by their scope, and only a root writes GLOBAL', async () => {
  const team = await newTeam(hub);
  const lead = await startLocalAgent(team.lead.env);
  const alice = await startLocalAgent(team.alice.env);
  expect(await alice.text('recall_memory')).toBe('No memories found.');

  expect(await alice.json('commit_memory', { content: 'my note' })).toEqual({
    success: true,
    id: expect.any(String),
    scope: 'LOCAL',
  });
  await lead.text('commit_memory', { content: 'private note' });
  await lead.text('commit_memory', { content: 'team note', scope: 'team' });
  await lead.text('commit_memory', {
    content: 'house rule',
    scope: 'GLOBAL',
    confirm_global: true,
  });

  const recalled = await alice.text('recall_memory', { query: 'Any notes?', scope: '' });
  expect(recalled.replace(/\d{4}-[\d-]+T\d\d:\d\dZ/g, 'TIME')).toBe(
    wrapped('recall_memory', '[LOCAL] my note (by alice, TIME)\n[TEAM] team note (by lead, TIME)'),
  );
  expect(await alice.text('recall_memory', { scope: 'GLOBAL' })).toMatch(/\[GLOBAL\] .*house rule/);
  expect(await alice.failure('commit_memory', { content: 'x', scope: 'GLOBAL' })).toContain(
    'not_a_root',
  );
  expect(await alice.failure('commit_memory', { content: 'x', scope: 'ALL' })).toContain('scope');
});

test('a refused token never looks like an empty result', async () => {
  const { alice } = await newTeam(hub);
  const agent = await startLocalAgent({
    ...alice.env,
    MOLECULE_WORKSPACE_TOKEN: 'not-a-live-token',
    MOLECULE_MCP_DISABLE_HEARTBEAT: '1',
  });

  for (const tool of ['list_peers', 'recall_memory', 'check_task_status', 'chat_history']) {
    const args = tool === 'chat_history' ? { peer_id: randomUUID() } : {};
    const text = await agent.failure(tool, args);
    expect(text).toMatch(/^Error: .*401/);
    expect(text).not.toContain('not-a-live-token');
  }
  expect(JSON.parse(await agent.failure('get_workspace_info')).error).toContain('401');
});

test('an agent with two workspaces acts as the right one', async () => {
  const [home, away] = [await newTeam(hub), await newTeam(hub)];
  const entries = [home.alice, away.alice].map(({ id, token }) => ({ id, token }));
  const env = { ...home.alice.env, MOLECULE_WORKSPACES: JSON.stringify(entries) };
  const agent = await startLocalAgent(env);
  const awayBob = await startLocalAgent(away.bob.env);
  const asAway = { source_workspace_id: away.alice.id };

  expect(await agent.json('get_workspace_info')).toMatchObject({ id: home.alice.id });
  expect(await agent.json('get_workspace_info', asAway)).toMatchObject({ id: away.alice.id });
  expect(await agent.text('list_peers')).toContain(
    `(ID: ${away.bob.id}, status: online, role: reviewer, via: ${away.alice.id.slice(0, 8)})`,
  );

  await agent.text('delegate_task_async', { workspace_id: away.bob.id, task: 'routed' });
  expect(await awayBob.json('wait_for_message')).toMatchObject({ peer_id: away.alice.id });

  await userWrites(away.alice, 'hello');
  const { activity_id } = await agent.json('wait_for_message');
  await agent.text('reply_to_message', { activity_id, text: 'from away' });
  expect(await shownToUser(away.alice)).toContain('from away');

  await agent.text('commit_memory', { content: 'kept away', ...asAway });
  expect(await agent.text('recall_memory', { query: 'kept' })).toMatch(
    /^No memories found\..*"kept"/,
  );
  expect(await agent.failure('recall_memory', { source_workspace_id: away.bob.id })).toContain(
    '(unknown_workspace)',
  );
});
