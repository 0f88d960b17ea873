import { randomUUID } from 'node:crypto';
import { messageSend, platformContract, readMessage } from '@ligand/contracts';
import { taskStates } from '@ligand/contracts/internal/wire';
import type { TestWorkspace } from '@ligand/testing';
import fc from 'fast-check';
import { sql } from 'kysely';
import { describe, expect, it } from 'vitest';
import { LocalBus } from '../../base/cluster/bus.js';
import { tasks as migration } from '../../base/database/migrations/030-tasks.js';
import { delegate, inbox, say, stateOf, textsOf } from '../../test-support/messages.js';
import { echo, hangUp, startPushAgent, stayQuiet } from '../../test-support/push-agent.js';
import { useHub } from '../../test-support/test-hub.js';
import { createActivityLog } from '../activity/log.js';
import { createWakeups } from '../activity/wakeups.js';
import { expireTasks } from './expire.js';
import { startTaskStore } from './start.js';
import { hasEnded } from './states.js';
import { findTask } from './store.js';

const hub = await useHub({ allowPrivateUrls: true, rateLimit: 1_000_000 });
const user = { api: hub.admin };
const pair = () => Promise.all([hub.join('alice'), hub.join('bob')]);
const eventually = <Value>(read: () => Value) => expect.poll(read, { timeout: 25_000 });

const get = (task_id: string, query = {}) => hub.admin.tasks.get({ params: { task_id }, query });
const give = (from: Pick<TestWorkspace, 'api'>, to: TestWorkspace, text: string, more = {}) =>
  from.api.tasks.create({ params: to.params, body: { text, ...more } });
const tasksOf = ({ id }: TestWorkspace) => hub.admin.tasks.list({ query: { target_id: id } });
const reply = (from: TestWorkspace, to: TestWorkspace, id: string, text: string, more = {}) =>
  say(from, to, text, { metadata: { in_reply_to: id, expects_reply: false, ...more } });
const cancel = ({ api }: Pick<TestWorkspace, 'api'>, task_id: string) =>
  api.tasks.cancel({ params: { task_id }, body: {} });

async function subtask(from: TestWorkspace, to: TestWorkspace, parent_task_id?: string) {
  const body = { target_id: to.id, task: 'part', parent_task_id, notify: true };
  return (await from.api.delegations.create({ params: from.params, body })).delegation_id;
}

describe('a task', () => {
  it("is opened by the user's message, says what it waits for, and wakes its watcher", async () => {
    const bob = await hub.join('bob');
    await say(user, bob, 'count', { contextId: 'chat' });
    const [{ id }] = await inbox(bob);
    expect(await get(id)).toMatchObject({
      state: 'submitted',
      waiting_for: 'offline_agent',
      context_id: 'chat',
      root_id: id,
      message: { parts: [{ text: 'count' }] },
    });
    const watching = get(id, { wait_secs: 60 });
    await bob.api.activity.notify({ params: bob.params, body: { message: 'halfway' } });
    await bob.api.activity.notify({ params: bob.params, body: { message: '3', in_reply_to: id } });
    expect(await watching).toMatchObject({
      state: 'completed',
      answer_text: '3',
      waiting_for: null,
    });
  });

  it('goes on with the answer to its question', async () => {
    const [alice, bob] = await pair();
    const id = await delegate(alice, bob, 'paint');
    await expect(give(alice, bob, 'early', { task_id: id })).rejects.toMatchObject({ status: 409 });
    await reply(bob, alice, id, 'Which colour?', { task_state: 'input-required' });
    expect(await get(id)).toMatchObject({ waiting_for: 'answer', status_text: 'Which colour?' });
    const answer = () => give(alice, bob, 'blue', { task_id: id, message_id: 'once' });
    expect([await answer(), await answer()]).toMatchObject(
      Array(2).fill({ id, state: 'submitted' }),
    );
    await reply(bob, alice, id, 'painted');
    expect(await stateOf(alice, id)).toMatchObject({ response_text: 'painted' });
    expect(textsOf(await inbox(bob))).toEqual(['paint', 'blue']);
    expect(await tasksOf(bob)).toHaveLength(1);
  });

  it('is canceled with all below it, whose senders hear of it, and takes no new subtask', async () => {
    const [[lead, coder], tester] = await Promise.all([pair(), hub.join('tester')]);
    const job = await give(user, lead, 'ship', { context_id: 'release' });
    const [code, done] = [await subtask(lead, coder, job.id), await subtask(lead, tester, job.id)];
    const test = await subtask(coder, tester, code);
    await reply(tester, lead, done, 'fine');
    await expect(cancel(tester, job.id)).rejects.toMatchObject({ status: 404 });

    expect(await cancel(user, job.id)).toMatchObject({ canceled: 3 });
    expect(await hub.admin.tasks.tree({ params: { task_id: test } })).toMatchObject([
      { id: job.id, state: 'canceled' },
      { id: code, state: 'canceled', parent_id: job.id },
      { id: done, state: 'completed' },
      { id: test, state: 'canceled', parent_id: code, root_id: job.id, context_id: 'release' },
    ]);
    expect(await coder.api.tasks.tree({ params: { task_id: code } })).toHaveLength(2);
    expect(await stateOf(lead, code)).toMatchObject({ status: 'failed' });
    expect(await inbox(coder)).toMatchObject([
      { response_body: { result: { status: { state: 'canceled' } } } },
      {
        request_body: {
          params: { message: { metadata: { in_reply_to: test, task_state: 'canceled' } } },
        },
      },
    ]);
    await expect(subtask(lead, coder, job.id)).rejects.toMatchObject({ code: 'task_canceled' });
  });

  it('has one worker at a time, until that one is cut off', async () => {
    const bob = await hub.join('bob');
    const { id } = await give(user, bob, 'x');
    const claim = (worker: string, more = {}) =>
      bob.api.tasks.claim({ params: { task_id: id }, body: { worker, activity_id: id }, ...more });
    const claims = await Promise.all(['a', 'b'].map((worker) => claim(worker)));
    expect(claims.map(({ outcome }) => outcome).sort()).toEqual(['claimed', 'taken']);
    await hub.whileStopped((db) => sql`update tasks set claimed_until = now()`.execute(db));
    expect(await claim('c')).toMatchObject({ outcome: 'claimed', repeat: true });
    const holding = claim('c', { query: { wait_secs: 30 } });
    await cancel(user, id);
    expect(await holding).toMatchObject({ outcome: 'done', task: { state: 'canceled' } });
  });

  it('keeps its first ending, and its delegation agrees, whatever happens', async () => {
    const [alice, bob] = await pair();
    const steps = fc.array(fc.constantFrom(...taskStates), { minLength: 2, maxLength: 5 });
    const property = fc.asyncProperty(steps, async (states) => {
      const id = await delegate(alice, bob, 'x');
      let ending: string | undefined;
      for (const task_state of states) {
        if (task_state === 'canceled') await cancel(alice, id);
        else await reply(bob, alice, id, 'word', { task_state });
        if (hasEnded(task_state)) ending ??= task_state;
        const { state, ended_at } = await get(id);
        expect([ended_at && state]).toEqual([ending ?? null]);
      }
      const status = ending && (ending === 'completed' ? ending : 'failed');
      const rows = await alice.api.delegations.list({
        params: alice.params,
        query: { delegation_id: id },
      });
      expect(rows).toMatchObject(status ? [{ status }, { status }] : [{}]);
    });
    await fc.assert(property, { seed: 13, numRuns: 12 });
  });

  it('is listed a page at a time, and only to its parties', async () => {
    const [alice, bob] = await pair();
    for (const text of ['1', '2', '3']) await say(user, bob, text);
    await say(user, bob, 'no task', { metadata: { expects_reply: false } });
    const [newest] = await bob.api.tasks.list({ query: { limit: 1 } });
    const rest = await bob.api.tasks.list({ query: { before_id: newest.id, open: true } });
    expect([newest, ...rest].map(({ preview }) => preview)).toEqual(['3', '2', '1']);
    expect(await alice.api.tasks.list({ query: { target_id: bob.id } })).toEqual([]);
  });

  it('fails once its request is pruned, and is deleted after that', async () => {
    const bob = await hub.join('bob');
    const [gone, kept] = [await give(user, bob, 'gone'), await give(user, bob, 'kept')];
    const states = await hub.whileStopped(async (db) => {
      const bus = new LocalBus(console);
      const activity = createActivityLog(db, createWakeups(bus), { emit() {} });
      const deps = { db, activity, taskStore: startTaskStore({ bus, activity }), stopping: {} };
      const afterTwoDays = async () => {
        await sql`update tasks set updated_at = updated_at - interval '2 days',
          ended_at = ended_at - interval '2 days' where target_id = ${bob.id}`.execute(db);
        await expireTasks(deps);
        return Promise.all([gone, kept].map(async ({ id }) => (await findTask(db, id))?.state));
      };
      await db.deleteFrom('activity').where('id', '=', gone.id).execute();
      return [await afterTwoDays(), await afterTwoDays()];
    });
    expect(states).toEqual([
      ['failed', 'submitted'],
      [undefined, 'submitted'],
    ]);
  });

  it('is made for each delegation of an older database', async () => {
    const [alice, bob] = await pair();
    const [open, done] = [await delegate(alice, bob, 'open'), await delegate(alice, bob, 'done')];
    await reply(bob, alice, done, 'yes');
    const body = { target_id: bob.id, task: 'odd', delegation_id: 'job 1' };
    await alice.api.delegations.record({ params: alice.params, body });
    await hub.whileStopped(async (db) => {
      await sql`drop table tasks cascade`.execute(db);
      await sql`create index open_delegations_by_target on activity (target_id)`.execute(db);
      await migration.up(db);
    });
    expect(await tasksOf(bob)).toMatchObject([
      { preview: 'odd', state: 'submitted' },
      { id: done, state: 'completed', answer_preview: 'yes' },
      { id: open, state: 'submitted' },
    ]);
    expect(await get(open)).toMatchObject({ message: { messageId: open } });
    await reply(bob, alice, open, 'at last');
    expect(await stateOf(alice, open)).toMatchObject({ response_text: 'at last' });
  });
});

describe('a task for a push agent', () => {
  it('is rejected when nothing was sent, and no poller finds it', async () => {
    const bob = await startPushAgent(hub);
    await bob.stop();
    await expect(say(user, bob, 'deploy')).rejects.toMatchObject({ status: 502 });
    expect(await tasksOf(bob)).toMatchObject([{ state: 'rejected' }]);
    expect(await inbox(bob)).toMatchObject([{ response_body: { error: expect.any(String) } }]);
  });

  it('is not pushed once it has been answered another way', async () => {
    const [alice, bob] = await Promise.all([hub.join('alice'), startPushAgent(hub, hangUp)]);
    await say(alice, bob, '1');
    const id = await delegate(alice, bob, '2');
    await say(alice, bob, '3');
    await reply(bob, alice, id, 'read it in the log');
    bob.behave = echo;
    await eventually(() => bob.heard).toContain('3');
    expect(bob.heard).not.toContain('2');
  });

  it.each([
    ['working', { state: 'working' }, []],
    ['input-required', { state: 'input-required', status_text: '{"need":1}' }, ['{"need":1}']],
    ['completed', { state: 'completed', answer: [{ data: { need: 1 } }] }, ['{"need":1}']],
  ])('takes the state %s from the answer', async (state, task, told) => {
    const status = { state, message: { parts: [{ kind: 'data', data: { need: 1 } }] } };
    const bob = await startPushAgent(hub, (to) => to.end(JSON.stringify({ result: { status } })));
    const alice = await hub.join('alice');
    const id = await subtask(alice, bob);
    await eventually(() => inbox(bob)).toMatchObject([{ status: 'ok' }]);
    expect(await get(id)).toMatchObject(task);
    expect(textsOf(await inbox(alice))).toEqual(told);
  });

  it('ends the push under way when it is canceled', async () => {
    const bob = await startPushAgent(hub, stayQuiet);
    const sent = say(user, bob, 'slow').catch((error: unknown) => error);
    await eventually(() => bob.heard).toEqual(['slow']);
    await cancel(user, (await tasksOf(bob))[0].id);
    expect(await sent).toMatchObject({ code: 'task_canceled' });
  });
});

describe('a call to a polling agent', () => {
  const post = ({ params }: TestWorkspace, body: unknown) =>
    hub.send(platformContract.a2a.send, { params, token: hub.adminToken, body });

  it('is mail only if it has a message', async () => {
    const bob = await hub.join('bob');
    for (const body of [{ method: 'tasks/get', params: { id: 'x' } }, { prompt: 'deploy' }])
      expect((await post(bob, body)).status).toBe(400);
    await post(bob, { text: 'deploy now' });
    expect(await inbox(bob)).toMatchObject([
      { request_body: { params: { message: { parts: [{ text: 'deploy now' }] } } } },
    ]);
  });

  it("cannot name a task in the hub's place", async () => {
    const bob = await hub.join('bob');
    const metadata = { ligand_task_id: randomUUID(), expects_reply: false };
    await post(bob, messageSend({ text: 'x', messageId: 'm', metadata }));
    expect(JSON.stringify(await inbox(bob))).not.toContain('ligand_task_id');
  });
});

describe('agents that know nothing of our marks', () => {
  /** Reads, then writes, as an agent that answers every message does. */
  const answer = async (from: TestWorkspace, to: TestWorkspace, role: 'user' | 'agent') => {
    await inbox(from, { limit: 1 });
    return say(from, to, 'thanks', { role });
  };
  async function messagesUntilRefused(role: 'user' | 'agent') {
    let [from, to] = await pair();
    for (let count = 0; count < 300; count++, [from, to] = [to, from]) {
      const refusal = await answer(from, to, role).then(
        () => undefined,
        (error: unknown) => error,
      );
      if (refusal) return { count, refusal, from, to };
    }
    throw new Error('The loop did not end.');
  }

  it('complete delegations in order, and want no reply to that', async () => {
    const [alice, bob] = await pair();
    const ids = [await delegate(alice, bob, 'a'), await delegate(alice, bob, 'b')];
    for (const text of ['A', 'B', 'and thanks']) await say(bob, alice, text, { role: 'agent' });
    expect(await Promise.all(ids.map((id) => stateOf(alice, id)))).toMatchObject([
      { response_text: 'A' },
      { response_text: 'B' },
    ]);
    expect((await inbox(alice)).map((row) => readMessage(row.request_body))).toMatchObject(
      [...ids, ids[1]].map((inReplyTo) => ({ inReplyTo, expectsReply: false })),
    );
  });

  it.each([
    ['agent', 12],
    ['user', 200],
  ] as const)(
    'are stopped in a loop with the role %s, until the user writes',
    async (role, most) => {
      const { count, refusal, from, to } = await messagesUntilRefused(role);
      expect([count, refusal]).toMatchObject([most, { status: 409, code: 'loop_limit' }]);
      const errors = () =>
        from.api.activity.list({ params: from.params, query: { type: 'error' } });
      await eventually(errors).toMatchObject([{ summary: 'Loop stopped', target_id: to.id }]);
      await say(user, from, 'carry on');
      await answer(from, to, role);
    },
  );
});
