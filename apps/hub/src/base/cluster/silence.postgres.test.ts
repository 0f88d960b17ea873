import { platformContract } from '@ligand/contracts';
import { isDatabaseDown, openDatabase } from '@ligand/server-kit';
import { temporaryStore } from '@ligand/server-kit/testing';
import { sql } from 'kysely';
import { afterAll, it } from 'vitest';
import { startHub } from '../../serve/start-hub.js';
import { startRelay } from '../../test-support/database-relay.js';

const store = await temporaryStore();
afterAll(() => store.dispose());
const { dataDir } = store;

it.concurrent('answers 503 while the database is silent, and recovers', async (test) => {
  const relay = await startRelay(store.url!);
  const logged: string[] = [];
  const logger = { error: (message: string) => void logged.push(message) };
  const hub = await startHub({ port: 0, dataDir, databaseUrl: relay.url, logger });
  test.onTestFinished(() => hub.close().finally(() => relay.close()));
  const headers = { authorization: `Bearer ${hub.adminToken}` };
  const { health, workspaces } = platformContract;
  // More requests than the pool has connections.
  const routes = Array.from({ length: 8 }, () => [health.check, workspaces.list]).flat();
  const statuses = async () => {
    const answers = await Promise.all(routes.map(({ path }) => fetch(hub.url + path, { headers })));
    return [...new Set(answers.map(({ status }) => status))];
  };

  test.expect(await statuses()).toEqual([200]);
  relay.goSilent();
  test.expect(await statuses()).toEqual([503]);
  relay.resume();
  await test.expect.poll(statuses).toEqual([200]);
  test.expect(logged).toContain('The connection to the database was lost');
});

it.concurrent('fails a query on a lost connection, but not a slow one', async (test) => {
  const relay = await startRelay(store.url!);
  const database = await openDatabase({ name: 'test', url: relay.url, dataDir, migrations: {} });
  test.onTestFinished(() => database.close().finally(() => relay.close()));
  relay.goSilent();
  relay.resume();

  const lost = sql`select 1`.execute(database.db).catch((error: unknown) => error);
  const slow = sql`select 1 as done from pg_sleep(14)`.execute(database.db);
  test.expect(await lost).toSatisfy(isDatabaseDown);
  test.expect((await slow).rows).toEqual([{ done: 1 }]);
});
