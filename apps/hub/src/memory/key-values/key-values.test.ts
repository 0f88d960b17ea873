import { platformContract } from '@ligand/contracts';
import { sql } from 'kysely';
import { expect, test } from 'vitest';
import { useHub } from '../../test-support/test-hub.js';
import { sweepKeyValues } from './sweep.js';

const hub = await useHub();

async function newStore() {
  const { api, params, token } = await hub.join('keeper');
  return {
    id: params.id,
    set: (body: object) => hub.send(platformContract.keyValues.set, { token, params, body }),
    get: (key: string) => api.keyValues.get({ params: { ...params, key } }),
    remove: (key: string) => api.keyValues.remove({ params: { ...params, key } }),
    keys: async () => (await api.keyValues.list({ params })).map(({ key }) => key),
  };
}

test('any JSON value comes back under any key, for its own workspace only', async () => {
  const [store, other] = [await newStore(), await newStore()];
  const values = { b: null, 'a/b ü?%': { z: 1, a: [true] }, Z: '"text"', c: 0, d: false };
  for (const [key, value] of Object.entries(values)) {
    expect((await store.set({ key, value })).body).toEqual({ status: 'ok', key, version: 1 });
    expect(JSON.stringify((await store.get(key)).value)).toBe(JSON.stringify(value));
  }
  expect(await other.keys()).toEqual([]);
  expect(await other.remove('b')).toEqual({ status: 'deleted' });
  await store.remove('c');
  expect(await store.keys()).toEqual(['Z', 'a/b ü?%', 'b', 'd']);
  await expect(store.get('c')).rejects.toMatchObject({ status: 404 });
});

test('concurrent writers each get a version, and only one wins a conditional write', async () => {
  const store = await newStore();
  const race = (body: object) =>
    Promise.all([1, 2, 3, 4, 5].map((value) => store.set({ key: 'k', value, ...body })));
  for (const if_match_version of [0, 1]) {
    const answers = await race({ if_match_version });
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 409, 409, 409, 409]);
    expect(answers.find(({ status }) => status === 409)?.body).toMatchObject({
      expected_version: if_match_version,
      current_version: if_match_version + 1,
    });
  }
  const versions = (await race({})).map(({ body }) => (body as { version: number }).version);
  expect(versions.sort()).toEqual([3, 4, 5, 6, 7]);
  expect(await store.set({ key: 'absent', value: 1, if_match_version: 2 ** 40 })).toMatchObject({
    status: 409,
    body: { current_version: null },
  });
});

test('an expired entry is hidden, and holds its version until it is swept', async () => {
  const store = await newStore();
  await store.set({ key: 'kept', value: 1, ttl_seconds: 3600 });
  expect(Date.parse((await store.get('kept')).expires_at ?? '')).toBeGreaterThan(Date.now());
  await store.set({ key: 'kept', value: 2 });
  expect(await store.get('kept')).not.toHaveProperty('expires_at');

  await store.set({ key: 'recent', value: 1, ttl_seconds: 0 });
  await store.set({ key: 'old', value: 1, ttl_seconds: -(2 ** 50) });
  expect(await store.keys()).toEqual(['kept']);
  await hub.whileStopped(async (db) => {
    await sql`update key_values set expires_at = '2020-01-01' where key = 'old'`.execute(db);
    await sweepKeyValues(db);
  });
  const create = async (key: string) =>
    (await store.set({ key, value: 2, if_match_version: 0 })).status;
  expect([await create('kept'), await create('recent'), await create('old')]).toEqual([
    409, 409, 200,
  ]);
});

test.each([
  ['value', { key: 'k' }],
  ['1024 bytes', { key: 'é'.repeat(513), value: 1 }],
  ['No URL', { key: '..', value: 1 }],
  ['ttl_seconds', { key: 'k', value: 1, ttl_seconds: 2 ** 50 }],
])('a bad write is a 400 that says "%s"', async (cause, body) => {
  expect(await (await newStore()).set(body)).toMatchObject({
    status: 400,
    body: { error: expect.stringContaining(cause) },
  });
});
