import { randomUUID } from 'node:crypto';
import { platformContract } from '@ligand/contracts';
import { describe, expect, it } from 'vitest';
import { delegate, inbox, say, stateOf, textsOf } from '../../test-support/messages.js';
import { useHub } from '../../test-support/test-hub.js';

const hub = await useHub();
const pair = () => Promise.all([hub.join('alice'), hub.join('bob')]);
const replyTo = (id: string) => ({ metadata: { in_reply_to: id } });

describe('a delegation to a polling agent', () => {
  it('arrives as a message, and the first reply of its target completes it', async () => {
    const [alice, bob] = await pair();
    const id = await delegate(alice, bob, 'count');
    expect(await inbox(bob)).toMatchObject([
      {
        source_id: alice.id,
        request_body: { params: { message: { messageId: id, metadata: { delegation_id: id } } } },
      },
    ]);

    await say(await hub.join('carol'), alice, 'not mine', replyTo(id));
    await say({ api: hub.admin }, alice, 'nor mine', replyTo(id));
    expect(await stateOf(alice, id)).toMatchObject({ status: 'queued' });

    const answer = 'é'.repeat(200);
    await say(bob, alice, answer, replyTo(id));
    await say(bob, alice, 'second thoughts', replyTo(id));
    expect(await stateOf(alice, id)).toMatchObject({ status: 'completed', response_text: answer });
    expect(textsOf(await inbox(alice))).toEqual([
      'not mine',
      'nor mine',
      answer,
      'second thoughts',
    ]);

    const rows = await alice.api.delegations.list({ params: alice.params });
    expect(rows).toMatchObject([
      { status: 'completed', response_preview: `${'é'.repeat(150)}...` },
      { status: 'completed', summary: `Delegating to ${bob.id}` },
    ]);
    expect(rows[0]).not.toHaveProperty('response_text');
  });

  it('is refused at once, and leaves no row', async () => {
    const [alice, bob] = await pair();
    const nephew = await hub.join('nephew', { parent_id: bob.id });
    const broke = await hub.join('broke', { budget_limit: 1 });
    await broke.api.registry.heartbeat({ body: { workspace_id: broke.id, monthly_spend: 1 } });
    await hub.admin.lifecycle.pause({ params: bob.params });

    const statuses = [];
    for (const target_id of [alice.id, nephew.id, randomUUID(), broke.id, bob.id]) {
      const request = { ...alice, body: { target_id, task: 'x' } };
      statuses.push((await hub.send(platformContract.delegations.create, request)).status);
    }
    expect(statuses).toEqual([400, 403, 403, 402, 503]);
    expect(await alice.api.delegations.list({ params: alice.params })).toEqual([]);
  });

  it('is made once for a key, until it fails', async () => {
    const [alice, bob] = await pair();
    const ids = await Promise.all(Array.from({ length: 8 }, () => delegate(alice, bob, 'x', 'k')));
    const [id = ''] = ids;
    expect(new Set(ids).size).toBe(1);
    expect(await inbox(bob)).toHaveLength(1);
    await expect(delegate(alice, bob, 'y', 'k')).rejects.toMatchObject({ status: 409 });
    expect(await delegate(bob, alice, 'y', 'k')).not.toBe(id);

    const params = { id: alice.id, delegation_id: id };
    await alice.api.delegations.update({ params, body: { status: 'failed' } });
    expect(await delegate(alice, bob, 'y', 'k')).not.toBe(id);
  });

  it('does not deadlock when two agents delegate to and answer each other at once', async () => {
    const [alice, bob] = await pair();
    const exchanges = Array.from({ length: 30 }, async (_, n) => {
      const [from, to] = n % 2 ? [alice, bob] : [bob, alice];
      const id = await delegate(from, to, `task ${n}`);
      await say(to, from, `answer ${n}`, replyTo(id));
      expect(await stateOf(from, id)).toMatchObject({ response_text: `answer ${n}` });
    });
    await Promise.all(exchanges);
  });

  it.each([false, true])('fails when its target is removed (purge: %s)', async (purge) => {
    const [alice, bob] = await pair();
    const id = await delegate(alice, bob, 'x');
    await hub.admin.workspaces.remove({ params: bob.params, query: { purge, confirm: true } });
    expect(await stateOf(alice, id)).toMatchObject({
      status: 'failed',
      error: 'The target workspace was removed.',
    });
  });
});

describe('a recorded delegation', () => {
  it('takes any id, can be repeated, and keeps its first ending', async () => {
    const [alice, bob] = await pair();
    const delegation_id = "job/1 'ü'";
    const record = (task: string) =>
      alice.api.delegations.record({
        params: alice.params,
        body: { target_id: bob.id, task, delegation_id },
      });
    const update = (status: 'completed' | 'failed') =>
      alice.api.delegations.update({
        params: { id: alice.id, delegation_id },
        body: { status, response_preview: 'done' },
      });

    await expect(update('completed')).rejects.toMatchObject({ status: 404 });
    await Promise.all([record('x'), record('x')]);
    await expect(record('y')).rejects.toMatchObject({ status: 409 });
    expect(await inbox(bob)).toEqual([]);
    await update('completed');
    expect(await update('failed')).toMatchObject({ status: 'completed' });
    expect(await alice.api.delegations.list({ params: alice.params })).toMatchObject([
      { delegation_id, response_preview: 'done' },
      { delegation_id, status: 'completed' },
    ]);
  });
});
