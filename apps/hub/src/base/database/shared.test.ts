import { expect, it } from 'vitest';
import { createActivityLog } from '../../messaging/activity/log.js';
import type { NewActivity } from '../../messaging/activity/tables.js';
import { createWakeups } from '../../messaging/activity/wakeups.js';
import { peersOf } from '../../team/discovery/peers.js';
import { storeHeartbeat } from '../../team/registry/store-heartbeat.js';
import { canCommunicate } from '../../team/workspaces/tree.js';
import { useMemoryServices } from '../../test-support/test-memory-service.js';
import { LocalBus } from '../cluster/bus.js';

const world = await useMemoryServices();
const { db } = world;
const log = createActivityLog(db, createWakeups(new LocalBus(console)), { emit: () => undefined });

const note = (workspace_id: string, summary: string, more?: Partial<NewActivity>) =>
  log.append({ workspace_id, summary, activity_type: 'agent_log', status: 'ok', ...more });

async function withLog(name: string): Promise<string> {
  const id = await world.add(name);
  await note(id, 'first');
  return id;
}

async function summariesOf(id: string, order: 'seq' | 'created_at' = 'seq') {
  const rows = db.selectFrom('activity').select('summary').where('workspace_id', '=', id);
  return (await rows.orderBy(order).execute()).map(({ summary }) => summary);
}

it('gives each reader of a batch its own answer', async () => {
  const [left, right] = [await world.add('left'), await world.add('right')];
  const [a, b] = [await world.add('a', left), await world.add('b', right)];
  const lists = await Promise.all([left, a, b].map((id) => peersOf(db, id)));
  const names = lists.map((peers) => peers.map(({ name }) => name));
  expect(names).toEqual([['right', 'a'], ['left'], ['right']]);
  const allowed = await Promise.all([left, right, b].map((id) => canCommunicate(db, a, id)));
  expect(allowed).toEqual([true, false, false]);
});

it('keeps the order and the text of rows that share a commit, and one of each key', async () => {
  const [a, b] = [await withLog('a'), await withLog('b')];
  const odd = '{"a\\b", NULL}';
  const appended = await Promise.all([
    note(a, odd, { repeat_key: 'key' }),
    note(b, 'NULL', { repeat_key: 'key' }),
    note(a, 'repeat', { repeat_key: 'key' }),
    note(a, 'last'),
  ]);
  expect(appended.map((row) => row?.ownerName)).toEqual(['a', 'b', undefined, 'a']);
  await note(a, 'later');
  expect(await summariesOf(a)).toEqual(['first', odd, 'last', 'later']);
  expect(await summariesOf(a, 'created_at')).toEqual(await summariesOf(a));
  expect(await summariesOf(b)).toEqual(['first', 'NULL']);
});

it('stores the rows around a bad one', async () => {
  const id = await withLog('a');
  const bad = { request_body: '{' };
  const outcomes = await Promise.allSettled([note(id, '1'), note(id, '2', bad), note(id, '3')]);
  expect(outcomes.map(({ status }) => status)).toEqual(['fulfilled', 'rejected', 'fulfilled']);
  expect(await summariesOf(id)).toEqual(['first', '1', '3']);
});

it('applies two heartbeats of one workspace one after the other', async () => {
  const workspace_id = await world.add('a');
  const beat = (current_task: string) => storeHeartbeat(db, { workspace_id, current_task });
  const rows = await Promise.all([beat('one'), beat('two')]);
  expect(rows.map((row) => row?.old_task)).toEqual(['', 'one']);
});
