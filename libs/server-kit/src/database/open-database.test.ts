import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { sql, type Migration } from 'kysely';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { isDatabaseDown } from './errors.js';
import { migrations } from '../test-support/start-store-process.js';
import { openDatabase } from './open-database.js';
import { temporaryStore, type TemporaryStore } from './temporary-store.js';

let store: TemporaryStore;
beforeAll(async () => void (store = await temporaryStore()));
afterAll(() => store.dispose());

const running = (statement: string): Migration => ({
  up: async (db) => void (await sql.raw(statement).execute(db)),
});

test('a failed migration changes nothing, and a newer database is refused', async () => {
  const open = (migrations: Record<string, Migration>) =>
    openDatabase({ ...store, name: 'test', migrations });

  const broken = open({ ...migrations, '002-broken': running('select 1 / 0') });
  await expect(broken).rejects.toMatchObject({
    code: 'migration_failed',
    message: expect.stringContaining('"002-broken": division by zero'),
  });
  await (await open({ ...migrations, '002-tags': running('create table tags ()') })).close();
  await expect(open(migrations)).rejects.toMatchObject({
    code: 'database_too_new',
    message: expect.stringContaining('002-tags'),
  });
});

test('a store of another name has its own version, and is down once closed', async () => {
  const migrations = { '001-facts': running('create table facts ()') };
  const database = await openDatabase({ ...store, name: 'other', migrations });
  expect(database.engine).toBe(store.url ? 'postgres' : 'embedded');
  expect((await sql`select from facts`.execute(database.db)).rows).toEqual([]);
  await Promise.all([database.close(), database.close()]);
  await expect(sql`select 1`.execute(database.db)).rejects.toSatisfy(isDatabaseDown);
});

async function failureOf(url: string) {
  const dataDir = join(store.dataDir, 'unused');
  const error = await openDatabase({ name: 'test', url, dataDir, migrations }).catch((e) => e);
  expect(inspect(error, { depth: null })).not.toContain('hunter2');
  expect(existsSync(dataDir)).toBe(false);
  return error;
}

test.each([
  '',
  'hunter2',
  'mysql://me:hunter2@127.0.0.1/db',
  'postgres://me:hunter2@127.0.0.1:port/db',
  'postgres://me:12/hunter2@127.0.0.1/db',
  'postgres://me:hunter2#1@127.0.0.1/db',
])('the URL "%s" is refused without being quoted', async (url) => {
  expect(await failureOf(url)).toMatchObject({ code: 'invalid_database_url' });
});

test('a server that hangs up, or is gone, is named without the password', async () => {
  const server = createServer((socket) => socket.destroy()).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const address = `127.0.0.1:${(server.address() as AddressInfo).port}/db`;
  const expected = {
    code: 'database_unavailable',
    message: expect.stringContaining(address),
    retryable: true,
  };
  expect(await failureOf(`postgres://me:hunter2@${address}`)).toMatchObject(expected);
  await once(server.close(), 'close');
  expect(await failureOf(` postgres://me:hunter2@${address}\r\n`)).toMatchObject(expected);
});
