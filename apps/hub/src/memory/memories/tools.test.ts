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
