import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { contentsOf, namespaceWith, PAST, storeForFile } from '../test-support/fixtures.js';

const store = await storeForFile();

describe('search by text', () => {
  it.each([
    ['She deploys the services', 'deployed service', 'deploy database'],
    ['See docs/setup.md', 'SETUP', 'set'],
    ['Die Straße nach Köln', 'STRASSE koln', 'Bonn'],
    ['Сервер работает', 'сервер', 'клиент'],
    ['Ο δρόμος', 'ΔΡΟΜΟΣ', 'πόλη'],
    ['हिन्दी भाषा', 'भाषा', 'भाष'],
    ['用户喜欢深色模式', '深色', '浅色'],
    ['東京のサーバーでPostgresを使う', 'ｻｰﾊﾞｰ postgres', '京都'],
    ['我的猫很可爱', '猫 可爱', '狗'],
    ['서울에서 회의', '서울', '부산'],
    ['ฉันชอบกาแฟ', 'กาแฟ', 'น้ำชา'],
    ['Élan', 'é', 'z'],
    ['To be or not to be', 'NOT to be', 'to the'],
    ['50% done', '%', '_'],
    ['snake_case', '_', '%'],
    ["it's a & b | !c", "b & 'c", '\\'],
  ])('finds %j by %j, and not by %j', async (content, hit, miss) => {
    const name = await namespaceWith(store, content);
    expect(await contentsOf(store, name, { query: hit })).toEqual([content]);
    expect(await contentsOf(store, name, { query: miss })).toEqual([]);
  });

  it('finds any text by itself', async () => {
    const texts = fc.string({ unit: 'binary', minLength: 1 }).filter((text) => text.trim() !== '');
    const findsItself = fc.asyncProperty(texts, async (query) => {
      expect(await contentsOf(store, await namespaceWith(store, query), { query })).toHaveLength(1);
    });
    await fc.assert(findsItself, { numRuns: 40 });
  });

  it('ranks pinned rows first, then by score, or else the newest', async () => {
    const pinned = { content: 'cache rules, pinned long ago', pin: true };
    const name = await namespaceWith(store, pinned, 'cache the cache keys', 'cache size limit');
    expect(await store.search({ namespaces: [name], query: 'cache', limit: 3 })).toMatchObject([
      { pin: true, score: 1 / 5 },
      { score: 2 / 3 },
      { score: 1 / 3 },
    ]);
    for (const query of [undefined, ' ', 'c']) {
      const newest = await contentsOf(store, name, { query, limit: 2 });
      expect(newest).toEqual([pinned.content, 'cache size limit']);
    }
  });

  it('finds the pinned and the best among very many matches', async () => {
    const pinned = { content: 'note with many more words than any other', pin: true };
    const many = Array.from({ length: 120 }, (_, index) => `note number ${index}`);
    const expired = { content: 'notes', expires_at: PAST };
    const name = await namespaceWith(store, ...many, 'note', pinned, expired, 'note number last');
    const found = await contentsOf(store, name, { query: 'note', limit: 3 });
    expect(found).toEqual([pinned.content, 'note', 'note number last']);
  });

  it('finds the last word of a very long text', async () => {
    const words = Array.from({ length: 60_000 }, (_, index) => `identifier${index}withalongtail`);
    const name = await namespaceWith(store, `${'x'.repeat(50_000)} ${words.join(' ')} finale`);
    expect(await contentsOf(store, name, { query: 'finale' })).toHaveLength(1);
    const tooLong = contentsOf(store, name, { query: words.join(' ') });
    await expect(tooLong).rejects.toThrow('more than 1000 different words');
  });
});

describe('search by vector', () => {
  it('ranks by cosine the rows with a vector of that length, whatever the query', async () => {
    const name = await namespaceWith(
      store,
      { content: 'opposite', embedding: [-1e-300, 0], pin: true },
      { content: 'same', embedding: [1e300, 1e-300] },
      { content: 'near', embedding: [3, 4] },
      { content: 'zero', embedding: [0, 0] },
      { content: 'longer', embedding: [1, 0, 0] },
      'none',
    );
    const request = { namespaces: [name], query: 'none', limit: 9 };
    const found = await store.search({ ...request, embedding: [2, 0] });
    expect(found.map(({ content, score }) => `${content} ${score?.toFixed(3)}`)).toEqual([
      'opposite -1.000',
      'same 1.000',
      'near 0.600',
      'zero 0.000',
    ]);
    const byZero = await store.search({ ...request, embedding: [0, 0] });
    expect(byZero.map(({ score }) => score)).toEqual([0, 0, 0, 0]);
  });

  it.each([1, 1536, 16_001])('takes a vector of length %i', async (length) => {
    const embedding = Array.from({ length }, (_, index) => Math.cos(index));
    const name = await namespaceWith(store, { content: 'it', embedding });
    const [found] = await store.search({ namespaces: [name], embedding, limit: 1 });
    expect(found?.score).toBeCloseTo(1, 4);
  });
});

it.each([{}, { query: 'tea' }, { query: 't' }, { embedding: [1] }])(
  'keeps to the namespaces, the kinds and what has not expired, for %j',
  async (request) => {
    const embedding = [1];
    await namespaceWith(store, { content: 'tea elsewhere', embedding });
    const name = await namespaceWith(
      store,
      { content: 'tea', embedding },
      { content: 'tea summary', embedding, kind: 'summary' },
      { content: 'tea gone', embedding, expires_at: PAST },
    );
    const namespaces = [name, name, 'custom:unknown'];
    expect(await contentsOf(store, name, { ...request, namespaces, kinds: ['fact'] })).toEqual([
      'tea',
    ]);
    await store.patchNamespace(name, { expires_at: PAST });
    expect(await contentsOf(store, name, request)).toEqual([]);
  },
);
