import { randomUUID } from 'node:crypto';
import { messageSend, runTool, toolRegistry } from '@ligand/contracts';
import { expect, it } from 'vitest';
import { numbered, temporaryDir, testAgent, type TestAgent } from '../test-support/fixtures.js';
import { onMolecule } from '../test-support/serving.js';

const run = (agent: TestAgent, name: string, args: object = {}) =>
  runTool(
    toolRegistry.find((tool) => tool.name === name)!,
    agent.toolContext(),
    args,
  );
const json = async (...given: Parameters<typeof run>) => JSON.parse((await run(...given)).text);

async function team() {
  const { platform, workspace, options } = await onMolecule();
  const peer = platform.addWorkspace();
  const lead = testAgent(options);
  const worker = testAgent({ ...options, workspaceId: peer.id, token: peer.token });
  return {
    ...{ platform, workspace, options, peer, lead, worker },
    give: (task: string) => json(lead, 'delegate_task_async', { workspace_id: peer.id, task }),
    check: ({ delegation_id }, agent = lead) =>
      json(agent, 'check_task_status', { task_id: delegation_id }),
    async answer(text: string) {
      const [asked] = await worker.inbox.peek(1);
      await run(worker, 'reply_to_message', { activity_id: asked!.activity_id, text });
    },
  };
}

const saying = (text: string) => ({ jsonrpc: '2.0', result: { parts: [{ kind: 'text', text }] } });
const LONG = `${'y'.repeat(900)} END`;

it('finds the first of 30 tasks, even from a new state folder', async () => {
  const { give, check, answer, options } = await team();
  const given = [];
  for (const task of numbered(30)) given.push(await give(task));
  expect(await check(given[0])).toMatchObject({ status: 'queued' });
  await answer(LONG);
  for (const agent of [testAgent(options), testAgent({ ...options, stateDir: temporaryDir() })]) {
    expect(await check(given[0], agent)).toMatchObject({
      status: 'completed',
      response_text: LONG,
    });
    expect(await check(given[1], agent)).toMatchObject({ status: 'queued' });
  }
  expect(await check({ delegation_id: randomUUID() })).toMatchObject({ status: 'not_found' });
});

it('lists each task once, and an unanswered one as open', async () => {
  const { give, answer, lead } = await team();
  const [first, second] = [await give('one'), await give('two')];
  await answer('done');
  expect(await json(lead, 'check_task_status')).toMatchObject({
    count: 2,
    delegations: [
      { delegation_id: second.delegation_id, status: 'queued', response_preview: '' },
      { delegation_id: first.delegation_id, status: 'completed', response_preview: 'done' },
    ],
  });
});

it('keeps an answer after its reply is popped and the log is pruned', async () => {
  const { give, check, answer, lead, workspace, options } = await team();
  const task = await give('Count');
  await answer('Nine');
  const [reply] = await lead.inbox.peek(1);
  expect(await lead.inbox.pop(reply!.activity_id)).toBe(true);
  workspace.log.rows.length = 0;
  expect(await check(task, testAgent(options))).toMatchObject({
    status: 'completed',
    response_text: 'Nine',
  });
});

it("gives a push peer's long answer whole, and its error as a failure", async () => {
  const { give, check, peer } = await team();
  peer.onPush = () => saying(LONG);
  expect(await check(await give('Write'))).toMatchObject({ response_text: LONG });
  peer.onPush = () => ({ jsonrpc: '2.0', error: { code: -32603, message: 'No disk' } });
  expect(await check(await give('Save'))).toMatchObject({
    status: 'failed',
    error: expect.stringContaining('No disk'),
  });
});

it('repeats a task that was answered, but not one that is open', async () => {
  const { give, check, answer } = await team();
  const seen = new Set();
  for (const result of ['red', 'green', 'blue']) {
    const task = await give('Run the tests');
    seen.add(task.delegation_id);
    expect(await give('Run the tests')).toMatchObject({
      delegation_id: task.delegation_id,
      note: expect.stringContaining('queued'),
    });
    await answer(result);
    expect(await check(task)).toMatchObject({ response_text: result });
  }
  expect(seen.size).toBe(3);
});

it("takes unmarked answers in order, and nobody else's", async () => {
  const { give, check, workspace, peer } = await team();
  const [first, second] = [await give('one'), await give('two')];
  const hear = (source_id: string, text: string, fields: object) =>
    workspace.log.add({
      source_id,
      request_body: messageSend({ text, messageId: randomUUID(), ...fields }),
    });
  hear(randomUUID(), 'Not mine to say', { metadata: { in_reply_to: first.delegation_id } });
  hear(peer.id, 'A request of its own', {});
  hear(peer.id, 'first answer', { role: 'agent' });
  expect(await check(first)).toMatchObject({ response_text: 'first answer' });
  expect(await check(second)).toMatchObject({ status: 'queued' });
  hear(peer.id, 'second answer', { role: 'agent' });
  expect(await check(second)).toMatchObject({ response_text: 'second answer' });
});

it('does not wait for a peer that has died', async () => {
  const { lead, peer } = await team();
  peer.status = 'awaiting_agent';
  expect(await run(lead, 'delegate_task', { workspace_id: peer.id, task: 'Count' })).toMatchObject({
    isError: true,
    text: expect.stringContaining('is offline, so the task was not sent'),
  });
  expect(peer.log.rows).toEqual([]);
});

it('sends text with a NUL so that it arrives', async () => {
  const { give, check, answer, lead, worker, workspace } = await team();
  const task = await give('a\0b \\u0000 \ud800 🙂');
  expect(await worker.texts()).toEqual(['a\uFFFDb \\u0000 \uFFFD 🙂']);
  await answer('c\0d');
  expect(await check(task)).toMatchObject({ response_text: 'c\uFFFDd' });
  await run(lead, 'send_message_to_user', { message: 'e\0f' });
  expect(workspace.log.rows.at(-1)?.response_body).toEqual({ result: 'e\uFFFDf' });
});
