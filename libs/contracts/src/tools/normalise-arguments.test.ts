import { expect, test } from 'vitest';
import * as z from 'zod';
import { sourceWorkspaceId } from './common/arguments.js';
import { READS } from './common/hints.js';
import { defineTool, jsonOutput } from './define-tool.js';
import { callTool } from './run-tool.js';

const echo = defineTool({
  name: 'echo',
  short: 'Gives its arguments back.',
  whenToUse: 'In tests.',
  section: 'a2a',
  input: z
    .object({
      task_text: z.string(),
      pin: z.boolean(),
      kinds: z.array(z.enum(['fact', 'summary'])),
      paths: z.array(z.string()),
      parent_id: z.uuid().nullable(),
      place: z.object({ x: z.number(), zoom: z.number().optional() }),
      config: z.record(z.string(), z.unknown()),
    })
    .partial()
    .extend({ source_workspace_id: sourceWorkspaceId }),
  hints: READS,
  run: async (_context: null, input) => jsonOutput(input),
});

test.each([
  ['{"pin": " TRUE"}', { pin: true }],
  ['', {}],
  [{ pin: null, kinds: 'null', place: '' }, {}],
  [{ kinds: '["Fact", "SUMMARY"]' }, { kinds: ['fact', 'summary'] }],
  [{ kinds: 'FACT' }, { kinds: ['fact'] }],
  [{ paths: '[draft] a, b.txt' }, { paths: ['[draft] a, b.txt'] }],
  [{ parent_id: null }, { parent_id: null }],
  [{ parent_id: 'null' }, { parent_id: null }],
  [{ task_text: 'null' }, { task_text: 'null' }],
  [{ task_text: 42 }, { task_text: '42' }],
  [{ place: '{"x": "1.5", "zoom": null}' }, { place: { x: 1.5 } }],
  [{ config: '{"a": null, "b": "", "c": "1"}' }, { config: { a: null, b: '', c: '1' } }],
  [{ taskText: 'a' }, { task_text: 'a' }],
  [{ unheard_of: null }, {}],
])('%j is read as %j', async (args, read) => {
  expect((await callTool(echo, null, args)).data).toEqual(read);
});

test.each([
  [{ kind: 'fact' }, 'kind: is not an argument (did you mean kinds?)'],
  [{ files: ['a'] }, 'files: is not an argument (did you mean paths?)'],
  [{ workspace: 'a' }, 'did you mean source_workspace_id?'],
  [{ place: { x: 1, zom: 2 } }, 'place.zom: is not an argument'],
  [{ kinds: ['fact', 'rumour'] }, 'kinds.1: Invalid option'],
  [{ place: '{"x":' }, 'place: expected object'],
  ['not JSON', 'expected object'],
])('%j is refused by name', async (args, reason) => {
  await expect(callTool(echo, null, args)).rejects.toThrow(reason);
});

test('an extra argument that can stand for none of the missing ones is dropped', async () => {
  const given = { task_text: 'a', paths: [] };
  expect((await callTool(echo, null, { ...given, reason: 'why not' })).data).toEqual(given);
});
