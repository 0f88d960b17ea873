import { randomUUID } from 'node:crypto';
import { messageSend, platformContract, readMessage } from '@ligand/contracts';
import { describe, expect, it } from 'vitest';
import { inbox, say, textsOf } from '../../test-support/messages.js';
import { useHub } from '../../test-support/test-hub.js';

const hub = await useHub();
const [alice, carol] = await Promise.all([hub.join('alice'), hub.join('carol')]);
const post = (id: string, body: unknown, token = alice.token) =>
  hub.send(platformContract.a2a.send, { params: { id }, token, body });

describe('a message to a polling agent', () => {
  it('is stored under the owner of the token, before the agent has registered', async () => {
    const bob = await hub.join('bob');
    expect(await say(alice, bob, 'hello')).toEqual({
      status: 'queued',
      delivery_mode: 'poll',
      method: 'message/send',
    });
    await say({ api: hub.admin }, bob, 'from the user');
    expect(await inbox(bob)).toMatchObject([
      { source_id: alice.id, status: 'ok', summary: 'message/send → bob (queued for poll)' },
      { source_id: null, target_id: bob.id, response_body: null },
    ]);
    const sender = await alice.api.workspaces.get({ params: alice.params });
    expect(sender.last_outbound_at).toBeTypeOf('string');
  });

  const parts = [{ text: 'kept' }];
  it.each([
    { parts, extra: 'also' },
    { message: { parts }, extra: 'also' },
    { method: 'tasks/send', params: { message: { parts } }, extra: 'also' },
  ])('gets an envelope and loses nothing: %j', async (body) => {
    const bob = await hub.join('bob');
    await post(bob.id, body);
    const request = (await inbox(bob))[0]?.request_body;
    expect(request).toMatchObject({ jsonrpc: '2.0', params: { message: { parts } } });
    expect(readMessage(request).messageId).toHaveLength(36);
    expect(JSON.stringify(request)).toContain('"extra":"also"');
  });

  it('is stored once for each sender, id and content', async () => {
    const bob = await hub.join('bob');
    const body = messageSend({ text: 'one', messageId: 'm' });
    await Promise.all([1, 2, 3, 4].map((id) => post(bob.id, { ...body, id })));
    await say(alice, bob, 'two', { messageId: 'm' });
    await post(bob.id, body, carol.token);
    expect(textsOf(await inbox(bob))).toEqual(['one', 'two', 'one']);
  });

  it('is refused with the cause, and not stored', async () => {
    const bob = await hub.join('bob', { budget_limit: 5 });
    const statusOf = async (...call: Parameters<typeof post>) => (await post(...call)).status;
    expect(await statusOf(bob.id, { method: 'notify', parts })).toBe(400);
    expect(await statusOf(bob.id, { method: 'chat_upload_receive', parts })).toBe(400);
    expect(await statusOf(bob.id, [])).toBe(400);
    expect(await statusOf(randomUUID(), { parts })).toBe(403);
    expect(await statusOf(randomUUID(), { parts }, hub.adminToken)).toBe(404);
    await hub.admin.lifecycle.pause({ params: bob.params });
    expect(await post(bob.id, { parts })).toMatchObject({
      status: 503,
      body: { status: 'paused' },
    });
    await bob.api.registry.heartbeat({ body: { workspace_id: bob.id, monthly_spend: 5 } });
    expect(await statusOf(bob.id, { parts })).toBe(402);
    expect(await inbox(bob)).toEqual([]);
  });
});
