import fc from 'fast-check';
import { sql, type RawBuilder } from 'kysely';
import { afterAll, beforeAll, expect, test } from 'vitest';
import type { Database } from './database.js';
import { isDatabaseDown, isUniqueViolation } from './errors.js';
import { migrations } from '../test-support/start-store-process.js';
import { openDatabase } from './open-database.js';
import { prepared } from './prepared.js';
import { temporaryStore, type TemporaryStore } from './temporary-store.js';

let store: TemporaryStore;
let database: Database<{ notes: { id: number; body: string | null } }>;

beforeAll(async () => {
  store = await temporaryStore();
  database = await openDatabase({ ...store, name: 'test', migrations });
});
afterAll(async () => {
  await database.close();
  await store.dispose();
});

async function valueOf(expression: RawBuilder<unknown>) {
  const { rows } = await sql<{ value: unknown }>`select ${expression} as value`.execute(
    database.db,
  );
  return rows[0]!.value;
}

const instant = '2026-03-04T05:06:07.123456Z';
const bytes = Uint8Array.of(0, 92, 255);

test.each([
  ['timestamptz', instant, instant],
  ['timestamptz', '2026-03-04T05:06:07.5+05:30', '2026-03-03T23:36:07.500000Z'],
  ['timestamptz', new Date(0), '1970-01-01T00:00:00.000000Z'],
  ['timestamptz[]', [instant, null], [instant, null]],
  ['bigint', Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER],
  ['bigint[]', [[1n], [2]], [[1], [2]]],
  ['float8', 0.1, 0.1],
  ['numeric', '1.10', '1.10'],
  ['boolean', false, false],
  ['bytea', bytes, bytes],
  ['bytea[]', [bytes], [bytes]],
  ['jsonb', '"1"', '1'],
  ['json', '[1,{"a":null}]', [1, { a: null }]],
  ['jsonb', { a: 1 }, { a: 1 }],
  ['text', 7, '7'],
  ['text', null, null],
  ['text[]', ['NULL', null, '', '{"\\,}'], ['NULL', null, '', '{"\\,}']],
  ['uuid[]', [], []],
])('a %s parameter comes back in its one JavaScript form (%#)', async (type, sent, expected) => {
  expect(await valueOf(sql`${sent}::${sql.raw(type)}`)).toStrictEqual(expected);
});

test('any text survives as a parameter, in an array and in JSON', async () => {
  const text = fc.oneof(fc.string(), fc.string({ unit: 'grapheme' }));
  await fc.assert(
    fc.asyncProperty(text, fc.array(fc.option(text)), async (one, many) => {
      expect(await valueOf(sql`${one}::text`)).toBe(one);
      expect(await valueOf(sql`${many}::text[]`)).toEqual(many);
      expect(await valueOf(sql`${JSON.stringify(many)}::jsonb`)).toEqual(many);
    }),
  );
});

test('a value of several megabytes survives', async () => {
  const large = 'é'.repeat(3_000_000);
  expect((await valueOf(sql`${large}::text`)) === large).toBe(true);
});

test('counts are numbers, and writes say how many rows they changed', async () => {
  await database.db
    .insertInto('notes')
    .values([{ id: 1 }, { id: 2 }])
    .execute();
  expect(await valueOf(sql`(select count(*) from notes where id < 3)`)).toBe(2);
  const deleted = await database.db.deleteFrom('notes').where('id', '<', 3).executeTakeFirst();
  expect(deleted.numDeletedRows).toBe(2n);
});

test('a failed statement is told from an outage, and the next one works', async () => {
  const insert = database.db.insertInto('notes').values([{ id: 5 }, { id: 5 }]);
  const duplicate = await insert.execute().catch((error: unknown) => error);
  const typo = await valueOf(sql`missing(${1})`).catch((error: unknown) => error);
  expect([duplicate, typo].map(isUniqueViolation)).toEqual([true, false]);
  expect([duplicate, typo].map(isDatabaseDown)).toEqual([false, false]);
  expect(await valueOf(sql`${1}::int`)).toBe(1);
});

test('a query from outside does not join an open transaction', async () => {
  let outside: Promise<unknown> | undefined;
  const transaction = database.db.transaction().execute(async (trx) => {
    await trx.insertInto('notes').values({ id: 10 }).execute();
    outside = database.db.insertInto('notes').values({ id: 11 }).execute();
    await trx.insertInto('notes').values({ id: 10 }).execute();
  });
  await expect(transaction).rejects.toSatisfy(isUniqueViolation);
  await outside;
  expect(await valueOf(sql`array(select id from notes where id in (10, 11))`)).toEqual([11]);
});

test('a transaction that swallowed an error does not pass for committed', async () => {
  const transaction = database.db.transaction().execute(async (trx) => {
    await sql`select 1 / ${0}`.execute(trx).catch(() => undefined);
  });
  await expect(transaction).rejects.toThrow(/abort|roll/i);
});

test('JSON nested beyond the stack is an error, which loses nothing that was committed', async () => {
  const deep = '['.repeat(100_000) + ']'.repeat(100_000);
  await database.db.insertInto('notes').values({ id: 20 }).execute();
  const transaction = database.db.transaction().execute(async (trx) => {
    await trx.insertInto('notes').values({ id: 21 }).execute();
    await sql`select ${deep}::jsonb is null`.execute(trx);
  });
  await expect(transaction).rejects.toThrow();
  await expect(valueOf(sql`${sql.lit(deep)}::jsonb is null`)).rejects.toThrow();
  expect(await valueOf(sql`array(select id from notes where id >= 20)`)).toEqual([20]);
});

test('timers fire during a stream of queries', async () => {
  let fired = false;
  setTimeout(() => (fired = true), 5);
  for (let count = 0; count < 20_000 && !fired; count++) await valueOf(sql`1`);
  expect(fired).toBe(true);
});

test('a prepared statement works after a failure, on its first run or a later one', async () => {
  const divide = prepared<{ value: number }>('select 12 / $1::int as value');
  for (const divisor of [3, 4]) {
    await expect(divide(database.db, 0)).rejects.toThrow('division by zero');
    expect(await divide(database.db, divisor)).toEqual([{ value: 12 / divisor }]);
  }
});
