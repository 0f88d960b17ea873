import { once } from 'node:events';
import { get } from 'node:http';
import fc from 'fast-check';
import { sql } from 'kysely';
import { describe, expect, it } from 'vitest';
import { hubOptionsFromEnv } from '../../base/settings.js';
import { inbox, say, textsOf } from '../../test-support/messages.js';
import { startPushAgent } from '../../test-support/push-agent.js';
import { useHub } from '../../test-support/test-hub.js';
import { expireFiles } from '../chat-files/expire.js';
import { pruneActivity } from './prune.js';

const hub = await useHub({ allowPrivateUrls: true });
const [alice, bob] = [await hub.join('alice'), await hub.join('bob')];
const { params } = bob;
const sizes = [10, 300_000, 300_000, 10, 900_000, 10, 10];
const names = sizes.map((_, index) => `${index}`);
for (const [index, size] of sizes.entries())
  await say(alice, bob, `${index}`.padEnd(size, '.'), { metadata: { expects_reply: false } });
const namesOf = (rows) => textsOf(rows).map((text) => text[0]);

describe('a page of large messages', () => {
  it('is whole for a reader that may take a short page for the last', async () => {
    expect(namesOf(await inbox(bob))).toEqual(names);
    expect(namesOf(await inbox(bob, { limit: 4 }))).toEqual(names.slice(0, 4));
    const newest = await inbox(bob, { unread: false, limit: 6 });
    expect(namesOf(newest)).toEqual(names.toReversed().slice(0, 6));
    expect(newest.filter((row) => row.has_more)).toEqual([]);
  });

  it('is cut short for a poll, and says so', async () => {
    const page = await inbox(bob, { wait_secs: 0 });
    expect(page.map((row) => row.has_more)).toEqual([undefined, true]);
  });

  it('is cut short for an agent that has given up on it, and for nobody else', async () => {
    const slow = await hub.join('slow');
    // More than the sockets can hold.
    for (let index = 0; index < 16; index++) await say(alice, slow, `${index}`.padEnd(900_000));
    const url = `${hub.url}/workspaces/${slow.id}/activity?type=a2a_receive&unread=true`;
    const [response] = await once(
      get(url, { headers: { authorization: `Bearer ${slow.token}` } }),
      'response',
    );
    response.destroy();

    await expect.poll(async () => (await inbox(slow)).map((row) => row.has_more)).toEqual([true]);
    expect(await inbox({ ...slow, api: hub.admin })).toHaveLength(16);
    expect(await inbox(slow, { unread: false, limit: 3 })).toHaveLength(3);
  });

  it('loses no row to `all`, whatever its limits', async () => {
    const limits = fc.record({
      limit: fc.integer({ min: 1, max: 8 }),
      max_bytes: fc.constantFrom(undefined, 1, 2000, 700_000),
      unread: fc.boolean(),
    });
    const property = fc.asyncProperty(limits, async (query) => {
      const rows = [];
      for await (const row of hub.admin.activity.list.all({ params, query })) rows.push(row);
      expect(namesOf(rows)).toEqual(query.unread ? names : names.toReversed());
    });
    await fc.assert(property, { numRuns: 6, seed: 1 });
  });

  it('of search hits or checkpoints is whole too', async () => {
    const hits = await bob.api.sessionSearch.search({ params, query: { q: 'expects_reply' } });
    expect(namesOf(hits)).toEqual(names.toReversed());
    for (const step_name of ['a', 'b', 'c']) {
      const body = { workflow_id: 'w', step_name, payload: step_name.repeat(400_000) };
      await bob.api.checkpoints.save({ params, body });
    }
    const steps = await bob.api.checkpoints.list({ params: { ...params, wfid: 'w' } });
    expect(steps.map(({ payload }) => payload.at(-1))).toEqual(['c', 'b', 'a']);
  });

  it('of key-values is whole too', async () => {
    for (const key of ['c', 'a', 'b'])
      await bob.api.keyValues.set({ params, body: { key, value: key.repeat(400_000) } });
    const entries = await bob.api.keyValues.list({ params });
    expect(entries.map(({ key, value }) => [key, value.length])).toEqual(
      ['a', 'b', 'c'].map((key) => [key, 400_000]),
    );
  });
});

it('keeps what the user has not seen, and counts the days from when it is seen', async () => {
  const agent = await startPushAgent(hub);
  const { params } = agent;
  await agent.api.activity.notify({ params, body: { message: 'seen' } });
  const [{ id: through }] = await hub.admin.activity.list({ params });
  await agent.api.activity.notify({ params, body: { message: 'unseen' } });
  await say({ api: hub.admin }, agent, 'answered');
  await agent.api.activity.report({ params, body: { activity_type: 'agent_log' } });
  expect(await hub.admin.activity.markSeen({ params, body: { through } })).toMatchObject({
    count: 1,
  });
  expect(await hub.admin.activity.unseen()).toMatchObject([{ workspace_id: agent.id, count: 2 }]);

  const left = await hub.whileStopped(async (db) => {
    const after = async (column: string, days: number) => {
      await sql`update activity set ${sql.ref(column)} = ${sql.ref(column)} - interval '20 days'`.execute(
        db,
      );
      await pruneActivity(db, days);
      return (
        await db.selectFrom('activity').select('id').where('workspace_id', '=', agent.id).execute()
      ).length;
    };
    return [
      await after('created_at', 30),
      await after('created_at', 30),
      await after('seen_at', 7),
    ];
  });
  expect(left).toEqual([4, 3, 2]);
});

it('keeps a file that the user has not seen', async () => {
  const { api, params } = await hub.join('sender');
  const files = ['cited', 'other'].map((name) => new File([name], name));
  const [cited] = (await api.chatFiles.upload({ params, body: { files } })).files;
  await api.activity.notify({ params, body: { message: 'Here', attachments: [cited] } });
  const left = await hub.whileStopped(async (db) => {
    await sql`update chat_files set needed_at = now() - interval '40 days'`.execute(db);
    await expireFiles(db);
    return db.selectFrom('chat_files').select('name').execute();
  });
  expect(left).toEqual([{ name: 'cited' }]);
});

it('reads the retention from the environment', () => {
  expect(hubOptionsFromEnv({ LIGAND_RETENTION_DAYS: ' 0 ' }).retentionDays).toBe(0);
  expect(() => hubOptionsFromEnv({ LIGAND_RETENTION_DAYS: '30d' })).toThrow(
    'LIGAND_RETENTION_DAYS',
  );
});
