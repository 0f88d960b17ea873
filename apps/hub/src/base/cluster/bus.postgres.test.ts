import { openDatabase, type OpenSession, type Session } from '@ligand/server-kit';
import { temporaryStore } from '@ligand/server-kit/testing';
import { afterAll, expect, it, onTestFinished } from 'vitest';
import { createWakeups } from '../../messaging/activity/wakeups.js';
import { joinCluster } from './join.js';
import { warnOfOwnToken } from './own-token.js';

const store = await temporaryStore();
const database = await openDatabase({ name: 'test', ...store, migrations: {} });
afterAll(() => database.close().then(() => store.dispose()));

/** A member of the cluster, with all that it hears and sends. */
async function member() {
  const [heard, statements, sessions] = [[] as unknown[], [] as string[], [] as Session[]];
  const network = { isUp: true };
  const openSession: OpenSession = async (listener) => {
    if (!network.isUp) throw new Error('The network is down.');
    const session = await database.openSession!(listener);
    sessions.push(session);
    return {
      ...session,
      query: (text, values) => (statements.push(text), session.query(text, values)),
    };
  };
  const quiet = { error: () => undefined };
  const cluster = await joinCluster({ openSession }, quiet, new AbortController().signal);
  onTestFinished(() => cluster.leave());
  cluster.bus.subscribe('news', (message) => heard.push(message));
  cluster.bus.onGap(() => heard.push('gap'));
  const cutOff = (): void => {
    network.isUp = false;
    sessions.at(-1)?.close();
  };
  return { ...cluster, heard, statements, network, cutOff };
}

it('carries a burst in order and in one statement, however large a message is', async () => {
  const [one, two] = [await member(), await member()];
  const messages = [...Array(500).keys(), 'é\0😀'.repeat(20_000), 'x'.repeat(50_000), { a: null }];
  one.statements.length = 0;
  for (const message of messages) one.bus.publish('news', message);
  expect(one.heard).toEqual(messages);
  await expect.poll(() => two.heard).toEqual(messages);
  expect(one.heard).toEqual(messages);
  expect(one.statements.filter((text) => text.includes('pg_notify'))).toHaveLength(1);
});

it('reports a gap for what does not fit its buffer', async () => {
  const [one, two] = [await member(), await member()];
  for (let count = 0; count <= 10_000; count++) one.bus.publish('news', count);
  await expect.poll(() => two.heard.slice(-2)).toEqual([9999, 'gap']);
});

it('wakes every waiter when a hub vanishes, and when its own connection is back', async () => {
  const [one, two] = [await member(), await member()];
  const woken = new Set<string>();
  createWakeups(one.bus).listen('w', () => woken.add('one'));
  createWakeups(two.bus).listen('w', () => woken.add('two'));
  one.cutOff();
  await expect.poll(() => [...woken]).toEqual(['two']);
  one.network.isUp = true;
  await expect.poll(() => [...woken]).toEqual(['two', 'one']);
  two.bus.publish('news', 'again');
  await expect.poll(() => one.heard).toEqual(['gap', 'again']);
});

it('reports no gap when a hub joins or leaves in good order', async () => {
  const [one, two] = [await member(), await member()];
  two.bus.publish('news', 'last words');
  await two.leave();
  const rollCalls = () => one.statements.filter((text) => text.includes('pg_locks')).length;
  const before = rollCalls();
  await expect.poll(rollCalls).toBeGreaterThan(before + 1);
  expect(one.heard).toEqual(['last words']);
});

it('lets one hub at a time do a piece of work', async () => {
  const [one, two] = [await member(), await member()];
  const steps: string[] = [];
  let second: Promise<unknown> | undefined;
  await one.inTurn('chore', async () => {
    second = two.inTurn('chore', () => Promise.resolve(steps.push('two')));
    const tries = () => two.statements.filter((text) => text.includes('pg_try')).length;
    await expect.poll(tries).toBeGreaterThan(1);
    steps.push('one');
  });
  await second;
  expect(steps).toEqual(['one', 'two']);
});

it('warns of a generated admin token only beside another hub', async () => {
  const logged: string[] = [];
  const logger = { error: (message: string) => void logged.push(message) };
  const one = await member();
  await expect.poll(() => one.others()).toEqual([]);
  await warnOfOwnToken(one, logger);
  expect(logged).toEqual([]);
  await warnOfOwnToken(await member(), logger);
  expect(logged).toEqual([expect.stringContaining('the same ADMIN_TOKEN')]);
});
