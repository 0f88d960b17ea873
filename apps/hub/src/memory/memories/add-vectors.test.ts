import { serveMemoryStore } from '@ligand/memory';
import { attachPostgresStore } from '@ligand/memory/postgres';
import { afterAll, beforeEach, describe, expect, test } from 'vitest';
import { useEmbeddings } from '../../test-support/memory-servers.js';
import { useMemoryServices } from '../../test-support/test-memory-service.js';
import type { MemoryService } from './memory-service.js';

const { db, open, add, runChores } = await useMemoryServices();
const endpoint = await useEmbeddings();
const embeddings = { url: endpoint.url, model: 'small', timeoutMs: 30_000 };
const store = await attachPostgresStore(db);
const plugin = await serveMemoryStore(store, { port: 0 });
afterAll(() => plugin.close());
const withPlugin = { memoryPluginUrl: plugin.url, memoryPluginTimeoutMs: 30_000 };

beforeEach(async () => {
  Object.assign(endpoint, { mode: 'works', meanwhile: undefined });
  await db.deleteFrom('memory_ledger').execute();
});

/** No memory here has the word. */
const byMeaning = async (memory: MemoryService, id: string) =>
  (await memory.search(id, { query: 'kitten', limit: 1 }))[0];

describe.each([
  ['the built-in store', {}],
  ['a plugin', withPlugin],
])('with %s', (_, options) => {
  test('a memory gets its vector after a 429, and a new one from a new model', async () => {
    const [id, memory] = [await add('solo'), await open({ ...options, embeddings })];
    endpoint.mode = 'is busy';
    await memory.commit(id, { content: 'refused' });
    await memory.commit(id, { content: 'The cat sleeps', kind: 'summary', pin: true });
    const [before] = await memory.search(id, {});
    await runChores(memory);
    endpoint.mode = 'works';
    expect(await byMeaning(memory, id)).toBeUndefined();
    for (let round = 0; round < 2; round++) await runChores(memory);
    expect(await byMeaning(memory, id)).toEqual({ ...before, score: expect.closeTo(1) });

    const other = await open({ ...options, embeddings: { ...embeddings, model: 'large' } });
    expect(await byMeaning(other, id)).toBeUndefined();
    await runChores(other);
    expect(await byMeaning(other, id)).toMatchObject({ content: 'The cat sleeps' });
    expect(await other.listOwn(id)).toHaveLength(2);
  });

  test('one that is forgotten while its vector is made stays forgotten', async () => {
    const id = await add('solo');
    const saved = await (await open(options)).commit(id, { content: 'The cat sleeps' });
    const memory = await open({ ...options, embeddings });
    endpoint.meanwhile = () => memory.removeOwn(id, saved.id).catch(() => undefined);
    await runChores(memory);
    expect(await memory.listOwn(id)).toEqual([]);
  });

  test('what both rankings find comes before what one finds', async () => {
    const [id, memory] = [await add('solo'), await open({ ...options, embeddings })];
    for (const content of ['Food for the truck', 'Food for the cat', 'A cat', 'A truck'])
      await memory.commit(id, { content });
    const found = (await memory.search(id, { query: 'kitten food?' })).map((row) => row.content);
    expect([found[0], found.at(-1), found.length]).toEqual(['Food for the cat', 'A truck', 4]);
  });
});

test('a memory that reached the plugin another way gets one too', async () => {
  const id = await add('solo');
  await store.upsertNamespace(`workspace:${id}`, { kind: 'workspace' });
  const row = { id: crypto.randomUUID(), content: 'A cat', kind: 'fact', source: 'user' } as const;
  await store.commit(`workspace:${id}`, row);
  const memory = await open({ ...withPlugin, embeddings });
  await runChores(memory);
  expect(await byMeaning(memory, id)).toMatchObject(row);
});
