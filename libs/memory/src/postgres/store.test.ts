import { openDatabase } from '@ligand/server-kit';
import { temporaryStore } from '@ligand/server-kit/testing';
import { sql } from 'kysely';
import { afterAll, describe, expect, it } from 'vitest';
import { contentsOf, fact, FUTURE, namespaceWith, PAST } from '../test-support/fixtures.js';
import { enablePgvector } from './similarity.js';
import { attachPostgresStore } from './store.js';

const place = await temporaryStore();
const database = await openDatabase({ ...place, name: 'host', migrations: {} });
const { db } = database;
const store = await attachPostgresStore(db);
afterAll(async () => {
  await store.close();
  await database.close();
  await place.dispose();
});

describe('a namespace', () => {
  it('has its settings replaced by an upsert, and keeps its age and its memories', async () => {
    const name = await namespaceWith(store, 'kept');
    const settings = { kind: 'team', expires_at: FUTURE, metadata: { a: 1 } } as const;
    const { created_at, ...first } = await store.upsertNamespace(name, settings);
    expect(first).toEqual({ name, ...settings });
    expect(await store.upsertNamespace(name, { kind: 'org' })).toEqual({
      name,
      kind: 'org',
      created_at,
    });
    expect(await contentsOf(store, name)).toEqual(['kept']);
  });

  it('is gone once it has expired, and comes back empty', async () => {
    const name = await namespaceWith(store, 'old');
    await store.patchNamespace(name, { expires_at: PAST });
    expect(await store.commit(name, fact('late'))).toBe(false);
    expect(await store.scan(name, { limit: 9 })).toEqual([]);
    expect(await store.patchNamespace(name, { expires_at: null })).toBeUndefined();
    await store.upsertNamespace(name, { kind: 'custom' });
    expect(await contentsOf(store, name)).toEqual([]);
  });
});

describe('a memory', () => {
  it('is replaced whole by a write to its id, but for its age', async () => {
    const first = fact({
      content: 'apples',
      pin: true,
      expires_at: FUTURE,
      propagation: {},
      embedding: [1],
    });
    const from = await namespaceWith(store, { ...first, created_at: PAST });
    const second = fact({ id: first.id, content: 'pears', kind: 'summary', source: 'user' });
    const to = await namespaceWith(store, second);
    const namespaces = [from, to];
    expect(await store.search({ namespaces, limit: 9 })).toEqual([
      { ...second, namespace: to, pin: false, created_at: PAST },
    ]);
    expect(await contentsOf(store, to, { query: 'pear' })).toEqual(['pears']);
    expect(await contentsOf(store, to, { namespaces, query: 'apple' })).toEqual([]);
    expect(await contentsOf(store, to, { namespaces, embedding: [1] })).toEqual([]);
  });

  it("stands or falls with its host's transaction", async () => {
    const name = await namespaceWith(store);
    await db.transaction().execute((tx) => store.within(tx).commit(name, fact('stands')));
    const failing = db.transaction().execute(async (tx) => {
      await store.within(tx).commit(name, fact('falls'));
      throw new Error('changed my mind');
    });
    await expect(failing).rejects.toThrow('changed my mind');
    expect(await contentsOf(store, name)).toEqual(['stands']);
  });
});

it('sweeps away what has expired, and nothing else', async () => {
  const live = await namespaceWith(
    store,
    'lasting',
    { content: 'not yet', expires_at: FUTURE },
    { content: 'expired', expires_at: PAST },
  );
  const expired = await namespaceWith(store, 'inside');
  await store.patchNamespace(expired, { expires_at: PAST });
  await store.sweep();
  const { rows } = await sql`
    select content from memory_namespaces left join memory_records on namespace = name
    where name in (${live}, ${expired}) order by seq`.execute(db);
  expect(rows).toEqual([{ content: 'lasting' }, { content: 'not yet' }]);
});

it('uses pgvector where the server has it, as the embedded one does', async () => {
  const { rows } = await sql`select from pg_available_extensions where name = 'vector'`.execute(db);
  expect(await enablePgvector(db)).toBe(database.engine === 'embedded' || rows.length > 0);
});

it('refuses the tables of a newer version', async () => {
  await sql`insert into memory_migrations values ('999-later', '2999')`.execute(db);
  await expect(attachPostgresStore(db)).rejects.toMatchObject({ code: 'database_too_new' });
});
