import type { ServerResponse } from 'node:http';
import { openDatabase } from '@ligand/server-kit';
import { temporaryStore } from '@ligand/server-kit/testing';
import { sql } from 'kysely';
import { afterAll, expect, it, onTestFinished } from 'vitest';
import { inbox, say, textsOf } from '../../test-support/messages.js';
import { echo, startPushAgent, stayQuiet } from '../../test-support/push-agent.js';
import { startLoad, useTwoHubs, via } from '../../test-support/two-hubs.js';

const store = await temporaryStore();
afterAll(() => store.dispose());
const [one, two] = await useTwoHubs(store.url!);
const alice = await one.join('alice');

it('wakes a long poll on one hub with a message sent to the other', async () => {
  const bob = await two.join('bob');
  const waiting = inbox(bob, { wait_secs: 60 });
  expect(await inbox(bob, { wait_secs: 1 })).toEqual([]);
  await say(alice, bob, 'hello');
  expect(textsOf(await waiting)).toEqual(['hello']);
});

it('refuses a revoked token on both', async () => {
  const bob = await one.join('bob');
  const { params } = bob;
  for (const hub of [one, two]) expect(await inbox(via(hub, bob))).toEqual([]);
  for (const { id } of (await one.admin.tokens.list({ params })).tokens) {
    await one.admin.tokens.revoke({ params: { ...params, tokenId: id } });
  }
  for (const hub of [one, two]) {
    await expect(inbox(via(hub, bob))).rejects.toMatchObject({ status: 401 });
  }
});

it('fires each schedule once', async () => {
  const bob = await one.join('bob');
  const { api, params } = bob;
  const names = [...'abcdefghij'];
  for (const name of names) {
    await api.schedules.create({ params, body: { name, prompt: name, cron_expr: '0 0 29 2 *' } });
  }
  const database = await openDatabase({ name: 'test', ...store, migrations: {} });
  onTestFinished(() => database.close());
  await sql`update schedules set next_run_at = date_trunc('second', now())`.execute(database.db);

  const counts = async () => (await api.schedules.list({ params })).map((row) => row.run_count);
  await expect.poll(counts).toEqual(names.map(() => 1));
  const fired = await inbox(bob);
  expect(textsOf(fired).sort()).toEqual(names);
  expect(await inbox(via(two, bob), { since_id: fired.at(-1)?.id, wait_secs: 2 })).toEqual([]);
});

it("leaves a live hub's push alone, and gives its answer to a repeat on the other", async () => {
  let held!: ServerResponse;
  const agent = await startPushAgent(one, (response) => (held = response));
  const first = say(alice, agent, 'once', { messageId: 'm' });
  await expect.poll(() => agent.heard).toEqual(['once']);
  await two.restart();
  const repeat = say(via(two, alice), agent, 'once', { messageId: 'm' });
  // Long enough for the other hub to have taken the push over, if it were to.
  expect(await inbox(via(two, alice), { wait_secs: 7 })).toEqual([]);

  echo(held, 'once');
  expect(await first).toMatchObject({ result: { parts: [{ text: 're: once' }] } });
  expect(await repeat).toEqual(await first);
  expect(agent.heard).toEqual(['once']);
});

it("loses nothing when a hub is killed under load, and takes over that hub's push", async () => {
  const agent = await startPushAgent(two, stayQuiet);
  const cutOff = say(via(one, alice), agent, 'under way').catch(() => 'cut off');
  await expect.poll(() => agent.heard).toEqual(['under way']);
  agent.behave = echo;
  const load = await startLoad([one, two]);

  await load.progress(40);
  await one.kill();
  await load.progress(40);
  await load.finish();
  expect(load.failures).not.toEqual([]);
  expect(await cutOff).toBe('cut off');
  await expect.poll(() => agent.heard).toEqual(['under way', 'under way']);
});
