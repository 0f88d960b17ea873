import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { useEmbeddings } from '../../test-support/memory-servers.js';
import { useMemoryServices } from '../../test-support/test-memory-service.js';

const { open, add, faults } = await useMemoryServices();
const endpoint = await useEmbeddings();
const embeddings = {
  url: `${endpoint.url}/v1/`,
  model: 'small',
  apiKey: 'hush',
  timeoutMs: 30_000,
};
const memory = await open({ embeddings });

test('search goes by meaning, sends no secret, and finds what has no vector', async () => {
  const id = await add('solo');
  await (await open()).commit(id, { content: 'An old kitten' });
  await memory.commit(id, { content: 'The cat sleeps MY_TOKEN=abc' });
  await memory.commit(id, { content: 'The truck is red' });
  const found = await memory.searchScoped(id, { q: 'kitten' });
  expect(found.map(({ content, similarity_score }) => [content, similarity_score])).toEqual([
    ['The cat sleeps MY_TOKEN=[REDACTED:TOKEN]', expect.closeTo(1)],
    ['An old kitten', undefined],
    ['The truck is red', expect.closeTo(0.01)],
  ]);
  expect(await memory.search(id, { query: 'car API_KEY=abc', limit: 1 })).toMatchObject([
    { content: 'The truck is red', score: expect.closeTo(1) },
  ]);
  expect(endpoint.requests[0]).toMatchObject({
    path: '/v1/embeddings',
    authorization: 'Bearer hush',
    model: 'small',
  });
  expect(JSON.stringify(endpoint.requests)).not.toContain('abc');

  const other = await open({ embeddings: { ...embeddings, model: 'large' } });
  expect(await other.search(id, { query: 'car' })).toEqual([]);
});

test.each([
  ['fails', 30_000],
  ['hangs', 50],
] as const)(
  'when the endpoint %s, writes succeed and text is searched',
  async (mode, timeoutMs) => {
    endpoint.mode = mode;
    const id = await add('solo');
    const hampered = await open({ embeddings: { ...embeddings, timeoutMs } });
    await hampered.commit(id, { content: 'The cat sleeps' });
    expect(await hampered.searchScoped(id, { q: 'cat' })).toMatchObject([
      { similarity_score: undefined },
    ]);
    const logged = faults.splice(0);
    expect(logged).toHaveLength(1);
    expect(inspect(logged)).not.toContain('hush');
  },
);
