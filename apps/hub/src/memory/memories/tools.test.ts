import type { TestWorkspace } from '@ligand/testing';
import { expect, test } from 'vitest';
import { useHub } from '../../test-support/test-hub.js';

const hub = await useHub();

async function call({ api, params }: TestWorkspace, name: string, args: object, more = {}) {
  const { result, error } = await api.mcp.call({
    params,
    body: {
      jsonrpc: '2.0',
      id: 1,
      method: 'tools/call',
      params: { name, arguments: args, ...more },
    },
  });
  expect(error).toBeUndefined();
  return result!.content![0]!.text;
}
const json = async (...given: Parameters<typeof call>) => JSON.parse(await call(...given));

test('the bridge cuts a long result for a model, and not for a program', async () => {
  const self = await hub.join('writer');
  for (const number of [1, 2, 3])
    await call(self, 'commit_memory', { content: `Note ${number} ${'word '.repeat(4000)}` });

  const { memories, truncated } = await json(self, 'search_memory', {});
  expect([memories.length, truncated.left_out]).toEqual([1, '2 more items of memories']);
  const [second] = await json(self, 'read_more', { cursor: truncated.cursor });
  expect(second.content).toMatch(/^Note 2/);
  const whole = await json(self, 'search_memory', {}, { _meta: { 'ligand/whole-result': true } });
  expect(whole.memories).toHaveLength(3);
});

test('both tools read the same memories, and none of another organisation', async () => {
  const [root, rival] = [await hub.join('root'), await hub.join('rival')];
  const middle = await hub.join('middle', { parent_id: root.id });
  const leaf = await hub.join('leaf', { parent_id: middle.id });
  for (const [name, { api, params }] of Object.entries({ root, rival, middle, leaf })) {
    const scopes = ['LOCAL', 'TEAM', 'GLOBAL'] as const;
    for (const scope of scopes.slice(0, name.startsWith('r') ? 3 : 2))
      await api.memories.commit({ params, body: { scope, content: `kite ${name} ${scope}` } });
  }
  const texts = (memories: { content: string }[]) =>
    memories.map(({ content }) => content.replace(/.*kite /, '')).sort();
  for (const [reader, expected] of [
    [leaf, ['leaf LOCAL', 'leaf TEAM', 'root GLOBAL']],
    [middle, ['middle LOCAL', 'middle TEAM', 'root GLOBAL', 'root TEAM']],
  ] as const) {
    for (const args of [{}, { query: 'Who has a kite?' }]) {
      expect(texts(await json(reader, 'recall_memory', args))).toEqual(expected);
      expect(texts((await json(reader, 'search_memory', args)).memories)).toEqual(expected);
    }
  }

  const [best, ...others] = await hub.admin.memories.searchAll({
    query: { q: "the rival's team kite" },
  });
  expect(best).toMatchObject({ content: 'kite rival TEAM', author_name: 'rival' });
  expect(others).toHaveLength(9);
  const ofLeaf = await hub.admin.memories.searchAll({ query: { workspace_id: leaf.id } });
  expect(texts(ofLeaf)).toEqual(['leaf LOCAL', 'leaf TEAM']);
});

test('an empty result says what was searched', async () => {
  const self = await hub.join('curious');
  expect(await call(self, 'recall_memory', { query: 'any okapi?', scope: 'TEAM' })).toMatch(
    /^No memories found\. Searched TEAM memories for "any okapi\?"/,
  );
  expect(await json(self, 'search_memory', { query: 'okapi', kinds: ['fact'] })).toEqual({
    memories: [],
    note: expect.stringContaining('that you may read (only fact) for "okapi"'),
  });
});

test('a writer is told what was removed, and only then', async () => {
  const self = await hub.join('careless');
  const [link, content] = [
    'https://github.com/SomeOrg/WebUI/blob/main/README.md',
    'DB_PASSWORD=abc',
  ];
  for (const tool of ['commit_memory', 'commit_memory_v2', 'commit_summary']) {
    expect(await json(self, tool, { content })).toMatchObject({
      redacted: ['PASSWORD'],
      note: expect.stringContaining('1 credential was removed'),
    });
    expect(await json(self, tool, { content: link })).not.toHaveProperty('redacted');
  }
  const { api, params } = self;
  expect(await json(self, 'recall_memory', {})).toMatchObject([
    { content: link, author_name: 'careless' },
    { content: 'DB_PASSWORD=[REDACTED]' },
  ]);
  const saved = await api.memories.commit({ params, body: { content, scope: 'LOCAL' } });
  expect(saved.redacted).toEqual(['PASSWORD']);
});
