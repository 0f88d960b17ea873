import { once } from 'node:events';
import { messageSend, type InboxMessage } from '@ligand/contracts';
import { runDelegation } from '@ligand/contracts/internal/delegation';
import { startHub } from '@ligand/testing';
import { describe, expect, it } from 'vitest';
import { TaskFailure, type MessageHandler } from '../index.js';
import { agentProcess, temporaryDir, testAgent } from '../test-support/fixtures.js';
import { useHub } from '../test-support/hub.js';
import { onMolecule, serving } from '../test-support/serving.js';

const hub = await startHub({ allowPrivateUrls: true });
const { join } = useHub(hub);
const pair = () => Promise.all([join(), join()]);
const tasksOf = ({ id }: { id: string }) => hub.admin.tasks.list({ query: { target_id: id } });
const TAKE = { timeoutMs: 20_000, claim: true };

describe.each([
  ['poll', {}],
  ['push', { push: {} }],
])('by %s', (_, delivery) => {
  it('ends a task with no answer, with words of its own, or later', async () => {
    const [boss, worker] = await pair();
    const deferred: InboxMessage[] = [];
    const handler: MessageHandler = (message, { defer }) => {
      if (message.text === 'fail') throw new TaskFailure('No disk.');
      if (message.text === 'later' && deferred.push(message)) defer();
    };
    await serving(worker.agent, handler, delivery);
    const give = (text: string) => boss.agent.delegate(worker.id, text);
    expect(await give('quiet')).toMatchObject({ outcome: 'answered', text: '' });
    expect(await give('fail')).toMatchObject({
      outcome: 'failed',
      reason: 'Agent error: No disk.',
    });
    const later = give('later');
    await expect.poll(() => deferred).toHaveLength(1);
    await expect.poll(worker.agent.texts).toEqual([]);
    await worker.agent.reply(deferred[0], 'now');
    expect(await later).toMatchObject({ text: 'now' });
    expect(await boss.agent.texts()).toEqual([]);
  });

  it('goes on with a task when its questions are answered', async () => {
    const [boss, worker] = await pair();
    const heard: string[] = [];
    const handler: MessageHandler = ({ text }, { ask }) =>
      heard.push(text) < 3 ? void ask('Sure?') : heard.join();
    await serving(worker.agent, handler, delivery);
    const { delegationId, ...first } = await boss.agent.delegate(worker.id, 'drop it');
    const answer = () => boss.agent.delegate(worker.id, 'yes', { delegationId });
    expect([first, await answer()]).toMatchObject(Array(2).fill({ question: 'Sure?' }));
    expect(await answer()).toMatchObject({ text: 'drop it,yes,yes' });
    expect(await tasksOf(worker)).toMatchObject([{ id: delegationId, state: 'completed' }]);
  });

  it('stops the handlers of a canceled task and its subtask, and runs none that waited', async () => {
    const [boss, lead, worker] = await Promise.all([join(), join(), join()]);
    const heard: string[] = [];
    await serving(
      lead.agent,
      async ({ text }) => void (await lead.agent.delegate(worker.id, text)),
    );
    const slow: MessageHandler = async ({ text }, { signal }) => {
      if (heard.push(text) > 1) return 'done';
      await once(signal, 'abort');
      heard.push(signal.reason.code);
    };
    await serving(worker.agent, slow, delivery);
    const job = await boss.agent.delegateAsync(lead.id, 'slow');
    await expect.poll(() => heard).toEqual(['slow']);
    await boss.agent.cancelDelegation(await boss.agent.delegateAsync(worker.id, 'never'));
    await boss.agent.cancelDelegation(job);
    expect(await boss.agent.waitForDelegation(job)).toMatchObject({ outcome: 'failed' });
    expect(await boss.agent.delegate(worker.id, 'next')).toMatchObject({ text: 'done' });
    expect(heard).toEqual(['slow', 'task_canceled', 'next']);
  });

  it('takes the next message while a released handler waits for it', async () => {
    const [boss, worker] = await pair();
    let wake = (_text: string): void => undefined;
    const handler: MessageHandler = async ({ text }, { release }) => {
      if (text !== 'wait') return void wake(text);
      release();
      return new Promise<string>((resolve) => (wake = resolve));
    };
    await serving(worker.agent, handler, delivery);
    const first = await boss.agent.delegateAsync(worker.id, 'wait');
    await boss.agent.delegateAsync(worker.id, 'woken');
    expect(await boss.agent.waitForDelegation(first)).toMatchObject({ text: 'woken' });
  });

  it('ends the wait when the peer is removed', async () => {
    const [boss, worker] = await pair();
    await serving(worker.agent, (_, { signal }) => once(signal, 'abort').then(() => ''), delivery);
    const waiting = boss.agent.delegate(worker.id, 'x');
    await expect.poll(() => tasksOf(worker)).toMatchObject([{ state: 'working' }]);
    await hub.admin.workspaces.remove({ params: worker.params });
    expect(await waiting).toMatchObject({ reason: expect.stringContaining('was removed') });
  });
});

it('runs neither what was refused nor what it finished, and only repeats what was cut off', async () => {
  const [boss, worker] = await pair();
  const script = `await agent.serve(({ text, repeat }) => {
    console.log(text + (repeat ? ' again' : ''));
    return text === 'stuck' && !repeat ? new Promise(() => {}) : 'ok';
  }, { push: {}, onReady: () => console.log('ready') });`;
  async function live(until: string, work: () => Promise<unknown> = () => Promise.resolve()) {
    const { child, lines, ended } = agentProcess(worker.options, script);
    await expect.poll(lines).toContain('ready');
    await work();
    await expect.poll(lines).toContain(until);
    child.kill('SIGKILL');
    await ended;
    return lines().filter((line) => line !== 'ready');
  }
  await live('ready');
  await expect(worker.send('refused')).rejects.toMatchObject({ status: 502 });
  const given = [];
  for (const text of ['a', 'b', 'stuck'])
    given.push(await boss.agent.delegateAsync(worker.id, text));
  expect(await live('stuck')).toEqual(['a', 'b', 'stuck']);
  const finish = () => Promise.all(given.map((task) => boss.agent.waitForDelegation(task)));
  expect(await live('stuck again', finish)).toEqual(['stuck again']);
  expect(await live('new', () => boss.agent.delegateAsync(worker.id, 'new'))).toEqual(['new']);
});

it('leaves a slow push peer at the deadline, and gets its answer in the inbox', async () => {
  const [boss, worker] = await pair();
  const answers: ((text: string) => void)[] = [];
  await serving(worker.agent, () => new Promise<string>((answer) => answers.push(answer)), {
    push: {},
  });
  const { inbox, membership } = boss.agent.toolContext();
  const delegation = {
    id: crypto.randomUUID(),
    self: membership(),
    peerId: worker.id,
    inbox,
    hops: 0,
  };
  const leave = (text: string) =>
    runDelegation(delegation, { text, deadline: Date.now() + 300, leavesCall: true });
  // On a busy machine the first try may leave before the hub has it, and says so.
  await expect.poll(() => leave('slow')).toMatchObject({ outcome: 'open' });
  await expect.poll(() => answers).toHaveLength(1);
  answers[0]('at last');
  expect(await inbox.wait(TAKE)).toMatchObject({ text: 'at last', in_reply_to: delegation.id });
});

it.each(['one state folder', 'two machines'])(
  'gives two sessions on %s a job each',
  async (where) => {
    const { agent, options, send } = await join();
    const other = testAgent({
      ...options,
      ...(where === 'two machines' && { stateDir: temporaryDir() }),
    });
    await Promise.all([agent.start(), other.start()]);
    await Promise.all([agent.texts(), other.texts()]);
    const taking = Promise.all([agent.inbox.wait(TAKE), other.inbox.wait(TAKE)]);
    for (const text of ['one', 'two']) await send(text);
    const [ours, theirs] = await taking;
    expect([ours.text, theirs.text].sort()).toEqual(['one', 'two']);
    expect(await agent.inbox.wait(TAKE)).toEqual(ours);
  },
);

it('lets a claim lapse when its holder dies, and says that the work was begun', async () => {
  const { agent, options, send } = await join();
  await send('job');
  const { child, lines } = agentProcess(
    options,
    `console.log((await agent.inbox.wait(${JSON.stringify(TAKE)})).text); setInterval(() => {}, 1000);`,
  );
  await expect.poll(lines).toEqual(['job']);
  expect(await agent.inbox.wait({ ...TAKE, timeoutMs: 0 })).toBeUndefined();
  const taking = agent.inbox.wait(TAKE);
  child.kill('SIGKILL');
  expect(await taking).toMatchObject({ text: 'job', repeat: true });
});

it('shows as offline once its last session has closed', async () => {
  const { agent, options, params } = await join();
  const other = testAgent(options);
  const status = async () => (await hub.admin.workspaces.get({ params })).status;
  await Promise.all([agent.start(), other.start()]);
  await agent.stop();
  expect(await status()).toBe('online');
  await other.stop();
  expect(await status()).toBe('offline');
});

it('does not run or answer an unmarked reply or a query on Molecule', async () => {
  const { platform, workspace, options } = await onMolecule();
  const peer = platform.addWorkspace();
  const thanks = messageSend({ text: 'thanks', messageId: 'm', role: 'agent' });
  workspace.log.add({ source_id: peer.id, request_body: thanks });
  workspace.log.add({
    method: 'tasks/get',
    request_body: { method: 'tasks/get', params: { id: 'x' } },
  });
  workspace.log.add({ summary: 'message/send → us', request_body: { text: 'deploy now' } });
  const heard: string[] = [];
  await serving(testAgent(options), ({ text }) => `reply ${heard.push(text)}`);
  await expect.poll(() => heard).toEqual(['deploy now']);
  expect(peer.log.rows).toEqual([]);
});

it('sends a result that it could not deliver, after a restart, without running again', async () => {
  const { platform, workspace, options } = await onMolecule();
  platform.intercept = ({ operation }) =>
    operation === 'activity.notify' ? { status: 404, body: {} } : undefined;
  workspace.receive('job');
  const first = testAgent(options);
  await serving(first, () => 'paid for');
  await expect.poll(() => platform.seen('activity.notify')).not.toEqual([]);
  await first.stop();
  platform.intercept = undefined;
  await serving(testAgent(options), () => 'paid for twice');
  await expect.poll(() => workspace.log.rows.at(-1)?.response_body).toEqual({ result: 'paid for' });
});
