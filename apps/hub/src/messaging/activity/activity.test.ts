import { randomUUID } from 'node:crypto';
import { platformContract } from '@ligand/contracts';
import fc from 'fast-check';
import { sql } from 'kysely';
import { describe, expect, it } from 'vitest';
import { delegate, inbox, say, textsOf } from '../../test-support/messages.js';
import { useHub } from '../../test-support/test-hub.js';
import { pruneActivity } from './prune.js';
import type { ActivityQuery } from './read.js';

const hub = await useHub();
const [alice, carol] = await Promise.all([hub.join('alice'), hub.join('carol')]);

/** A workspace that has been sent these texts, and the ids of their rows. */
async function withInbox(...texts: string[]) {
  const bob = await hub.join('bob');
  for (const text of texts) await say(alice, bob, text);
  return { bob, ids: (await inbox(bob)).map((row) => row.id) };
}

describe('the cursor', () => {
  it('gives each message once and in order, however senders and pages interleave', async () => {
    const bursts = fc.array(fc.integer({ min: 1, max: 6 }), { minLength: 2, maxLength: 6 });
    const property = fc.asyncProperty(
      bursts,
      fc.integer({ min: 1, max: 5 }),
      async (sizes, limit) => {
        const bob = await hub.join('bob');
        const streams = sizes.map((size, n) => Array.from({ length: size }, (_, i) => `${n}:${i}`));
        const sending = streams.map(async (texts, n) => {
          for (const text of texts) await say(n % 2 ? alice : carol, bob, text);
        });
        const seen: string[] = [];
        let since_id: string | undefined;
        // A row that was passed over is never returned, so the last wait ends empty.
        while (seen.length < streams.flat().length) {
          const page = await inbox(bob, { since_id, limit, wait_secs: 20 });
          expect(page).not.toEqual([]);
          seen.push(...textsOf(page));
          since_id = page.at(-1)?.id;
        }
        await Promise.all(sending);
        expect(streams.map((_, n) => seen.filter((text) => text.startsWith(`${n}:`)))).toEqual(
          streams,
        );
      },
    );
    await fc.assert(property, { numRuns: 8 });
  });

  it("is gone when it is unknown or another workspace's", async () => {
    const { ids } = await withInbox('a');
    for (const since_id of [randomUUID(), ids[0]]) {
      await expect(inbox(alice, { since_id })).rejects.toMatchObject({ status: 410 });
    }
  });

  it("moves the read position only forward, and only on the agent's read of its whole inbox", async () => {
    const { bob, ids } = await withInbox('a', 'b', 'c');
    const since_id = ids[1];
    await inbox({ ...bob, api: hub.admin }, { since_id });
    const narrowings: ActivityQuery[] = [
      { type: undefined },
      { source: 'agent' },
      { peer_id: alice.id },
      { since_secs: 60 },
      { before_ts: '2999-01-01T00:00:00Z' },
    ];
    for (const narrowing of narrowings) await inbox(bob, { since_id, ...narrowing });
    expect(textsOf(await inbox(bob))).toEqual(['a', 'b', 'c']);
    await inbox(bob, { since_id });
    await inbox(bob, { since_id: ids[0] });
    expect(textsOf(await inbox(bob))).toEqual(['c']);
  });
});

describe('the log', () => {
  it('is filtered, newest first', async () => {
    const { bob } = await withInbox('a', 'b');
    await say({ api: hub.admin }, bob, 'user');
    const request_body = { parts: [{ text: 'out' }] };
    const body = {
      activity_type: 'a2a_send',
      target_id: carol.id,
      metadata: request_body,
    } as const;
    await bob.api.activity.report({ params: bob.params, body });
    const list = (query: ActivityQuery) => bob.api.activity.list({ params: bob.params, query });
    const texts = async (query: ActivityQuery) => textsOf(await list(query));

    expect(await texts({ since_secs: 600, limit: 3 })).toEqual(['out', 'user', 'b']);
    expect(await texts({ source: 'canvas' })).toEqual(['user']);
    expect(await texts({ peer_id: alice.id })).toEqual(['b', 'a']);
    expect(await texts({ peer_id: carol.id })).toEqual(['out']);
    expect(await texts({ before_ts: (await list({}))[1]?.created_at })).toEqual(['b', 'a']);
    expect(await texts({ before_ts: '0000-01-01T00:00:00+23:00' })).toEqual([]);
  });

  it("takes no row in another workspace's name", async () => {
    const body = { activity_type: 'a2a_receive', source_id: carol.id };
    const answer = await hub.send(platformContract.activity.report, { ...alice, body });
    expect(answer.status).toBe(403);
  });

  it('holds what the agent tells its user', async () => {
    const { bob } = await withInbox();
    const [message, file] = ['é'.repeat(50), { uri: 'workspace:/a.txt', name: 'a.txt' }];
    await bob.api.activity.notify({ params: bob.params, body: { message, attachments: [file] } });
    expect(await inbox(bob)).toMatchObject([
      {
        method: 'notify',
        source_id: null,
        summary: `Agent message: ${'é'.repeat(40)}…`,
        response_body: { result: message, parts: [{ kind: 'file', file }] },
      },
    ]);
  });

  it('is pruned of old rows, but not of the cursor, unread messages or open delegations', async () => {
    const { bob, ids } = await withInbox('read', 'cursor', 'unread');
    await inbox(bob, { since_id: ids[1] });
    await bob.api.activity.notify({ params: bob.params, body: { message: 'old news' } });
    await hub.admin.activity.markSeen({ params: bob.params, body: {} });
    const [done, open] = [await delegate(bob, alice, 'done'), await delegate(bob, alice, 'open')];
    const params = { id: bob.id, delegation_id: done };
    await bob.api.delegations.update({ params, body: { status: 'completed' } });
    const recent = await withInbox('a', 'b');
    await inbox(recent.bob, { since_id: recent.ids[1] });

    await hub.whileStopped(async (db) => {
      await sql`update activity set created_at = created_at - interval '8 days',
        seen_at = seen_at - interval '8 days'
        where workspace_id = ${bob.id}`.execute(db);
      await pruneActivity(db, 7);
    });
    expect(await bob.api.activity.list({ params: bob.params })).toMatchObject([
      { request_body: { delegation_id: open } },
      { id: ids[2] },
      { id: ids[1] },
    ]);
    await expect(inbox(bob, { since_id: ids[0] })).rejects.toMatchObject({ status: 410 });
    expect(await inbox(bob, { since_secs: 600 })).toEqual([]);
    expect(await inbox(recent.bob, { unread: false })).toHaveLength(2);
  });
});

describe('a held request', () => {
  /** Resolves once a long poll is being held, which shows in the read position that it moves. */
  async function hold() {
    const { bob, ids } = await withInbox('a');
    const { auth_token: token } = await hub.admin.tokens.create({ params: bob.params });
    const query = { type: 'a2a_receive', since_id: ids[0], wait_secs: 60 };
    const answer = hub.send(platformContract.activity.list, { params: bob.params, token, query });
    await expect.poll(() => inbox(bob), { timeout: 20_000 }).toEqual([]);
    return { bob, token, answer };
  }

  it('gets no rows once its token is revoked', async () => {
    const { bob, token, answer } = await hold();
    const { tokens } = await bob.api.tokens.list({ params: bob.params });
    const tokenId = tokens.find(({ prefix }) => token.startsWith(prefix))?.id ?? '';
    await hub.admin.tokens.revoke({ params: { id: bob.id, tokenId } });
    await say(alice, bob, 'secret');
    expect((await answer).status).toBe(401);
  });

  it('ends empty when its time is up, or the hub stops', async () => {
    const { bob, answer } = await hold();
    expect(await inbox(bob, { wait_secs: 0.05 })).toEqual([]);
    await hub.restart();
    expect(await answer).toMatchObject({ status: 200, body: [] });
  });
});
