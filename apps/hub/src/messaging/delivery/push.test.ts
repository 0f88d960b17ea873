import type { ServerResponse } from 'node:http';
import { messageSend, readReply } from '@ligand/contracts';
import { describe, expect, it } from 'vitest';
import { delegate, inbox, say, stateOf, textsOf } from '../../test-support/messages.js';
import { echo, hangUp, startPushAgent, stayQuiet } from '../../test-support/push-agent.js';
import { useHub } from '../../test-support/test-hub.js';

const resolver = (name: string) => Promise.resolve(name === 'agent.test' ? ['127.0.0.1'] : []);
const hub = await useHub({ allowPrivateUrls: true, resolver });
const alice = await hub.join('alice');
const eventually = <Value>(read: () => Value) => expect.poll(read, { timeout: 25_000 });

describe('a push', () => {
  it("goes to the address that was checked, and relays and logs the agent's answer", async () => {
    const answer = { id: 'm', result: { parts: [], metadata: { tool_trace: ['grep'] } } };
    const bob = await startPushAgent(hub, (to) => to.end(JSON.stringify(answer)), 'agent.test');
    const send = () => say(alice, bob, 'hi', { messageId: 'm' });
    expect([...(await Promise.all([send(), send()])), await send()]).toEqual(Array(3).fill(answer));
    expect(bob.heard).toEqual(['hi']);
    expect(await inbox(bob)).toMatchObject([
      {
        status: 'ok',
        summary: 'message/send → pusher',
        response_body: answer,
        tool_trace: ['grep'],
      },
    ]);
  });

  it("does not pass off the agent's refusal as the hub's, and lets it be tried again", async () => {
    const bob = await startPushAgent(hub, (to, text) =>
      to.writeHead(Number(text), { location: '/elsewhere' }).end('{"error":"no"}'),
    );
    const statuses = [307, 401, 403, 404, 429, 500, 500];
    for (const agent_status of statuses) {
      await expect(say(alice, bob, `${agent_status}`, { messageId: 'm' })).rejects.toMatchObject({
        status: agent_status === 500 ? 500 : 502,
        body: { code: 'agent_refused', error: 'no', agent_status },
      });
    }
    expect(bob.heard).toEqual(statuses.map(String));
  });

  it.each<[string, (to: ServerResponse) => unknown]>([
    ['is too large', (to) => to.end(Buffer.alloc(10 * 2 ** 20 + 1, ' '))],
    ['breaks off', (to) => to.write('{', () => to.destroy())],
  ])('says that the message arrived when the answer %s', async (_, behave) => {
    await expect(say(alice, await startPushAgent(hub, behave), 'hi')).rejects.toMatchObject({
      status: 502,
      body: { delivery_confirmed: true },
    });
  });

  it('fails while the agent is down, and a retry adds no second row', async () => {
    const bob = await startPushAgent(hub);
    await bob.stop();
    const send = () => say(alice, bob, 'hi', { messageId: 'm' });
    await expect(send()).rejects.toMatchObject({ status: 502, code: 'agent_unreachable' });
    await bob.resume();
    expect(readReply(await send())).toEqual({ outcome: 'answered', text: 're: hi' });
    expect(await inbox(bob)).toMatchObject([{ status: 'ok', error_detail: null }]);
  });

  it('is stored first, and outlives its sender', async () => {
    const held: ServerResponse[] = [];
    const bob = await startPushAgent(hub, (to) => held.push(to));
    const leaving = new AbortController();
    const body = messageSend({ text: 'hi', messageId: 'm' });
    const sent = alice.api.a2a.send({ params: bob.params, body, signal: leaving.signal });
    await eventually(() => held).toHaveLength(1);
    leaving.abort();
    await expect(sent).rejects.toThrow();
    expect(await inbox(bob)).toMatchObject([{ status: 'pending' }]);
    for (const to of held) echo(to, 'hi');
    await eventually(() => inbox(bob)).toMatchObject([{ status: 'ok' }]);
  });

  it('checks the URL again when it connects', async () => {
    const bob = await startPushAgent(hub);
    await hub.restart({ allowPrivateUrls: false });
    await expect(say(alice, bob, 'hi')).rejects.toMatchObject({ status: 502, code: 'url_refused' });
    expect(bob.heard).toEqual([]);
    await hub.restart();
  });
});

describe('the queue of a busy agent', () => {
  it('keeps its order, and is not overtaken', async () => {
    const bob = await startPushAgent(hub, hangUp);
    const first = await say(alice, bob, '1', { messageId: 'm' });
    expect(first).toMatchObject({ queued: true, queue_depth: 1 });
    expect(await say(alice, bob, '1', { messageId: 'm' })).toEqual(first);
    const id = await delegate(alice, bob, '2');
    expect(await say(alice, bob, '3')).toMatchObject({ queue_depth: 3 });
    bob.behave = echo;
    await eventually(() => bob.heard).toContain('3');
    expect(bob.heard.join('')).toMatch(/^11+23$/);
    expect(await stateOf(alice, id)).toMatchObject({ status: 'completed', response_text: 're: 2' });
  });

  it('takes a message that timed out, and leaves it in the inbox of an agent that polls', async () => {
    const bob = await startPushAgent(hub, stayQuiet);
    const runtime_metadata = { idle_timeout_seconds: 1 };
    await bob.api.registry.heartbeat({ body: { workspace_id: bob.id, runtime_metadata } });
    expect(await say(alice, bob, 'slow')).toMatchObject({ queued: true });
    await bob.api.registry.register({
      body: { id: bob.id, delivery_mode: 'poll', agent_card: { name: 'bob' } },
    });
    await eventually(() => inbox(bob)).toMatchObject([{ status: 'ok', response_body: null }]);
    expect(textsOf(await inbox(bob))).toEqual(['slow']);
  });

  it('takes the pushes under way when the hub stops', async () => {
    const bob = await startPushAgent(hub, stayQuiet);
    const sent = say(alice, bob, 'hi');
    await eventually(() => bob.heard).toEqual(['hi']);
    bob.behave = echo;
    await hub.restart();
    expect(await sent).toMatchObject({ queued: true });
    await eventually(() => inbox(bob)).toMatchObject([{ status: 'ok' }]);
  });

  it('moves on from a message that the agent is always too busy for', async () => {
    const bob = await startPushAgent(hub, (to, text) =>
      text === 'hard' ? to.writeHead(429).end() : echo(to, text),
    );
    const id = await delegate(alice, bob, 'hard');
    await say(alice, bob, 'easy');
    await hub.whileStopped((db) =>
      db
        .updateTable('activity')
        .set({ busy_count: 9 })
        .where('workspace_id', '=', bob.id)
        .execute(),
    );
    await eventually(() => inbox(bob)).toMatchObject([
      { status: 'error', response_body: null },
      { status: 'ok' },
    ]);
    expect(await stateOf(alice, id)).toMatchObject({ error: 'The agent answered 429.' });
  });

  it('fails a delegation that the agent answers with a JSON-RPC error', async () => {
    const bob = await startPushAgent(hub, (to) => to.end('{"error":{"code":-1,"message":"no"}}'));
    const id = await delegate(alice, bob, 'x');
    await eventually(() => stateOf(alice, id)).toMatchObject({
      status: 'failed',
      error: 'no (code -1)',
    });
  });
});
