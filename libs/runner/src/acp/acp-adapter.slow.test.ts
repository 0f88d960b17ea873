import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { defineTool } from '@ligand/contracts';
import { acpAgentCommand, startHub, type TestWorkspace } from '@ligand/testing';
import { afterAll, expect, test } from 'vitest';
import * as z from 'zod';
import {
  answerTo,
  ended,
  give,
  isAlive,
  PATH,
  soon,
  startMember,
} from '../test-support/fixtures.js';

const registry = await mkdtemp(join(tmpdir(), 'ligand-plugins-'));
const hub = await startHub({ env: { PLUGINS_DIR: registry } });
afterAll(() => Promise.all([hub.stop(), rm(registry, { recursive: true })]));
const { admin } = hub;
const peer = await hub.join('peer');
await peer.api.registry.register({
  body: { id: peer.id, url: '', agent_card: { name: 'peer' }, delivery_mode: 'poll' },
});

const delegate = (task: string, more = {}) =>
  `@call delegate_task_async ${JSON.stringify({ workspace_id: peer.id, task, ...more })}`;
async function taskFrom(sender: TestWorkspace, preview: string) {
  const find = async () =>
    (await admin.tasks.list({ query: { sender_id: sender.id } })).find(
      (t) => t.preview === preview,
    );
  await soon(find).toBeDefined();
  return (await find())!;
}
const report = (id: string, state: 'completed' | 'input-required' | 'failed', text: string) =>
  peer.api.tasks.update({ params: { task_id: id }, body: { state, text } });
async function pendingApproval({ params }: TestWorkspace) {
  const find = async () =>
    (await admin.approvals.list({ params })).find((a) => a.status === 'pending');
  await soon(find).toBeDefined();
  return (await find())!;
}
const decide = ({ id }: TestWorkspace, approvalId: string, decision: 'approved' | 'denied') =>
  admin.approvals.decide({ params: { id, approvalId }, body: { decision } });
const toldToUser = async ({ params }: TestWorkspace) =>
  JSON.stringify(await admin.activity.list({ params })).match(/I cannot work[^"]*/g) ?? [];

test('a host gets its role, files, plugins, secrets and tools, and keeps a conversation for each sender', async () => {
  const plugin = {
    'plugin.yaml': 'name: style\nversion: 1.0.0',
    'rules/tabs.md': 'Never use tabs.',
    'skills/tidy/SKILL.md': '---\nname: tidy\ndescription: Tidies code\n---\nTidy it.',
    'settings-fragment.json': '{"mcpServers":{"linter":{"command":"lint"}}}',
  };
  for (const [path, text] of Object.entries(plugin)) {
    mkdirSync(dirname(join(registry, 'style', path)), { recursive: true });
    writeFileSync(join(registry, 'style', path), text);
  }
  const bob = await startMember(hub, { env: { PATH, ADMIN_TOKEN: 'root', OWN: '1' } });
  const { params } = bob;
  await admin.plugins.install({ params, body: { source: 'style' } });
  const files = { 'system-prompt.md': 'Be brief.', 'a/b/c/d/e/f/deep.md': 'deep' };
  await admin.files.writeMany({ params, body: { files } });
  await admin.secrets.set({ params, body: { key: 'SHOP_KEY', value: 'very-secret-value' } });
  await admin.secrets.set({ params, body: { key: 'NODE_OPTIONS', value: '--require=./x.js' } });
  await admin.secrets.setModel({ params, body: { model: 'opus' } });
  expect(bob.heard()).toEqual([]);

  const names = ['SHOP_KEY', 'OWN', 'NODE_OPTIONS', 'ADMIN_TOKEN', 'MODEL_PROVIDER'];
  expect(await bob.ask([...names.map((name) => `@env ${name}`), '@servers'].join('\n'))).toBe(
    'SHOP_KEY=very-secret-value\nOWN=1\nNODE_OPTIONS=\nADMIN_TOKEN=\nMODEL_PROVIDER=\nligand,linter',
  );
  const first = bob.prompts()[0]!.prompt!;
  for (const part of ['Your role: Tests', 'Be brief.', 'Never use tabs.', 'Tidies code', peer.id])
    expect(first).toContain(part);
  const filesDir = /were given are in (\S+)\./.exec(first)![1]!;
  expect(readFileSync(join(filesDir, 'a/b/c/d/e/f/deep.md'), 'utf8')).toBe('deep');
  expect(JSON.stringify(await admin.traces.transcript({ params }))).not.toContain('very-secret');

  const tools = (await bob.ask('@tools')).split(',');
  expect(tools).toEqual(expect.arrayContaining(['delegate_task', 'commit_memory', 'ask_sender']));
  expect(tools.filter((name) => /inbox|wait_for|reply_to/.test(name))).toEqual([]);
  expect(await bob.ask('/clear', peer.api)).toBe(
    `heard: A message from the agent "peer" (${peer.id}), which your final text answers:\n\n/clear`,
  );
  await bob.ask('in another chat', admin, { context_id: 'chat' });
  await bob.stop();
  expect(isAlive(bob.heard()[0]?.pid)).toBe(false);
  await bob.start();
  await bob.ask('again');
  const sessions = bob.prompts().map(({ sessionId }) => sessionId);
  expect(sessions.map((id) => sessions.indexOf(id))).toEqual([0, 0, 2, 3, 0]);
  expect(bob.prompts().at(-1)?.prompt).not.toContain('Your role');
});

test('a job that has delegated is woken by each answer, across a restart, and then replies once', async () => {
  const bob = await startMember(hub, { command: [...acpAgentCommand, '--stdio-mcp'] });
  const job = await give(admin, bob.id, `${delegate('first')}\n${delegate('second')}`);
  const [first, second] = [await taskFrom(bob, 'first'), await taskFrom(bob, 'second')];
  expect(first.parent_id).toBe(job.id);
  expect(await bob.ask('@say not held up')).toBe('not held up');

  await report(first.id, 'failed', 'no luck');
  await soon(() => admin.budget.usage({ params: bob.params })).toMatchObject({ total_calls: 3 });
  expect(bob.prompts()[2]?.prompt).toMatch(/as failed:.*no luck.*still waiting for/s);
  await bob.stop();
  await report(second.id, 'completed', 'forty-two');
  await bob.start();

  expect(await answerTo(admin, job)).toMatch(/^heard: The answer to the task .*"peer".*forty-two/s);
  expect(bob.prompts()).toHaveLength(4);
  expect(new Set(bob.prompts().map(({ sessionId }) => sessionId)).size).toBe(1);
  expect(await admin.approvals.list({ params: bob.params })).toEqual([]);
});

test('a turn that was cut off while it waited for a peer is told so, and still gets the answer', async () => {
  const bob = await startMember(hub);
  const job = await give(
    admin,
    bob.id,
    `@once call delegate_task {"workspace_id":"peer","task":"slow"}`,
  );
  const { id } = await taskFrom(bob, 'slow');
  await bob.stop();
  await bob.start();
  await soon(() => bob.prompts()[1]?.prompt).toMatch(
    new RegExp(`cut off.*still waiting for ${id}`, 's'),
  );
  await report(id, 'completed', 'at last');
  expect(await answerTo(admin, job)).toMatch(/^heard: The answer.*at last/s);
});

test('questions and decisions keep a job open', async () => {
  const bob = await startMember(hub);
  const job = await give(
    admin,
    bob.id,
    `${delegate('count')}\n@call ask_sender {"question":"Which shop?"}`,
  );
  expect(await answerTo(admin, job)).toBe('input-required: Which shop?');
  await give(admin, bob.id, 'The first', { task_id: job.id });

  const { id } = await taskFrom(bob, 'count');
  const answer = JSON.stringify({ workspace_id: peer.id, task: 'Apples', task_id: id });
  await report(id, 'input-required', `Count what?\n@call delegate_task ${answer}`);
  await soon(() => admin.tasks.get({ params: { task_id: id } })).toMatchObject({
    state: 'submitted',
  });
  await report(id, 'completed', 'Three');
  expect(await answerTo(admin, job)).toContain('Three');
  expect(bob.prompts()).toHaveLength(3);

  const sale = await give(admin, bob.id, '@call request_approval {"action":"Sell 3 apples"}');
  await decide(bob, (await pendingApproval(bob)).id, 'approved');
  expect(await answerTo(admin, sale)).toMatch(/^heard: The decision on your request .*approved/is);
  expect(new Set(bob.prompts().map(({ sessionId }) => sessionId)).size).toBe(1);
});

test('what the level does not allow waits for a person, who sees the command or the diff', async () => {
  const bob = await startMember(hub, { permissions: 'edits' });
  const job = await give(admin, bob.id, '@edit own.txt\n@run rm -r old\n@edit ../other.txt');
  const command = await pendingApproval(bob);
  expect(command).toMatchObject({ command: 'rm -r old', task_id: job.id });
  await soon(async () => (await admin.workspaces.list()).map((one) => one.current_task)).toContain(
    'Waiting for approval: rm -r old',
  );
  await decide(bob, command.id, 'approved');
  const edit = await pendingApproval(bob);
  expect(edit.diff).toBe('--- ../other.txt\n+++ ../other.txt\n@@ -1,1 +1,1 @@\n-old\n+new\n');
  await decide(bob, edit.id, 'denied');
  expect(await answerTo(admin, job)).toBe('yes\nyes\nno');
  const lines = await admin.traces.lines({ query: { task_id: [job.id] } });
  expect(lines.map(({ kind, status }) => status ?? kind).join()).toBe(
    'prompt,completed,completed,completed,reply',
  );

  const cancelled = await give(admin, bob.id, '@run deploy');
  await pendingApproval(bob);
  await admin.tasks.cancel({ params: { task_id: cancelled.id }, body: {} });
  expect(await bob.ask('@say next')).toBe('next');
  expect(await admin.approvals.pending()).toEqual([]);
});

test('cancelling stops the turn, a restart repeats it in a new process, and a quiet host hibernates', async () => {
  const bob = await startMember(hub, { hibernateAfterSecs: 0.3 });
  const commands = () => bob.heard().filter(({ command }) => command);
  const cancelled = await give(admin, bob.id, '@hang');
  await soon(commands).toHaveLength(1);
  const stuck = await give(admin, bob.id, '@hang');
  await admin.tasks.cancel({ params: { task_id: cancelled.id }, body: {} });
  await soon(commands).toHaveLength(2);
  expect(isAlive(commands()[0]?.command)).toBe(false);

  await admin.lifecycle.restart({ params: bob.params, body: {} });
  expect(await answerTo(admin, stuck)).toBe('carried on');
  await soon(() => bob.prompts().at(-1)?.prompt).toMatch(/^A message from the hub.*restart/s);
  const [before, after] = [commands()[1]!, bob.prompts().at(-1)!];
  expect([isAlive(before.pid), isAlive(before.command)]).toEqual([false, false]);
  expect(after.sessionId).toBe(before.sessionId);
  await soon(() => isAlive(after.pid)).toBe(false);
});

test('a host that crashes is started again, up to a cap', async () => {
  const bob = await startMember(hub);
  expect(await bob.ask('@crash once')).toBe('recovered');
  const broken = await startMember(hub, {
    command: 'echo x >> starts; echo no module >&2; exit 1',
  });
  const starts = () => readFileSync(join(broken.cwd, 'starts'), 'utf8').length / 2;
  expect(await broken.ask('hi')).toMatch(/^failed: .*exited with code 1.*It said: no module$/);
  expect(starts()).toBe(4);
  expect(
    broken.logger.lines
      .join()
      .match(/again in \S+/g)
      ?.join(),
  ).toBe('again in 0.01,again in 0.02,again in 0.04');
  await broken.ask('hi');
  expect(starts()).toBe(5);
});

test('the sender and the user hear why a host cannot work, and the remedy', async () => {
  const missing = await startMember(hub, {
    runtime: 'codex',
    command: undefined,
    env: { HOME: '/none' },
  });
  const remedy = /Codex is not installed.*codex-acp@2/;
  expect(await missing.ask('one', peer.api)).toMatch(remedy);
  const told = await toldToUser(missing);
  expect(told.join()).toMatch(remedy);
  await missing.ask('two', peer.api);
  expect(await toldToUser(missing)).toEqual(told);

  const bob = await startMember(hub);
  expect(await bob.ask('@fail 429 Slow down')).toMatch(/rate-limited.*later.*429 Slow down/);
  expect(bob.prompts()).toHaveLength(1);
});

test('each turn is paid for once, and a budget stops the jobs that were already waiting', async () => {
  const bob = await startMember(hub);
  const { params } = bob;
  await admin.budget.update({ params, body: { budget_limit: 50 } });
  await bob.stop();
  const jobs = [];
  for (const text of ['one', 'two', 'three']) jobs.push(await give(admin, bob.id, `@say ${text}`));
  await bob.start();
  expect(await Promise.all(jobs.map((job) => answerTo(admin, job)))).toEqual([
    'one',
    'two',
    expect.stringMatching(/^failed: .*budget is used up/),
  ]);
  expect(await admin.budget.usage({ params })).toMatchObject({
    input_tokens: 200,
    output_tokens: 20,
    estimated_cost_usd: '0.500000',
  });
});

test('an answer that could not be sent is sent from its checkpoint, without another turn', async () => {
  const network = { isDown: false };
  const bob = await startMember(
    hub,
    {},
    {
      fetch: (url, init) => (network.isDown ? Promise.reject(new Error('down')) : fetch(url, init)),
    },
  );
  await bob.ask('@say warm');
  const job = await give(admin, bob.id, '@run ls');
  const approval = await pendingApproval(bob);
  await soon(() => admin.traces.lines({ query: { task_id: [job.id] } })).toHaveLength(2);
  network.isDown = true;
  const deciding = decide(bob, approval.id, 'approved');
  const saved = () => readFileSync(join(bob.stateDir, 'members', bob.id, 'state.json'), 'utf8');
  await soon(saved).toContain('"text":"yes"');
  await Promise.all([deciding, bob.stop()]);

  network.isDown = false;
  await bob.start();
  expect(await ended(admin, job)).toMatchObject({ answer_text: 'yes' });
  expect(bob.prompts()).toHaveLength(2);
  await soon(() => admin.budget.usage({ params: bob.params })).toMatchObject({ total_calls: 2 });
});

test("a host can call a tool of the user's own, which acts as the member", async () => {
  const whoAmI = defineTool({
    name: 'who_am_i',
    short: 'Say who you are.',
    whenToUse: 'Use it when in doubt.',
    section: 'a2a',
    input: z.object({}),
    hints: { readOnly: true, destructive: false, idempotent: true },
    run: (context) => Promise.resolve(`You are ${context.membership().id}.`),
  });
  const bob = await startMember(hub, { extraTools: [whoAmI] });
  expect(await bob.ask('@call who_am_i {}')).toContain(`You are ${bob.id}.`);
});
