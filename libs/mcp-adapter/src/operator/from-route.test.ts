import { platformContract } from '@ligand/contracts';
import { expect, test } from 'vitest';
import * as z from 'zod';
import { ID, operateStandIn } from '../test-support/stand-in.js';
import { fromRoute } from './from-route.js';

const W = `/workspaces/${ID}`;
const workspace_id = ID;

test('a mapping that disagrees with its route fails where it is declared', () => {
  const { create } = platformContract.workspaces;
  // @ts-expect-error The compiler refuses it too.
  expect(() => fromRoute('a', create, { take: ['name', 'rank'] })).toThrow('has no field "rank"');
  expect(() => fromRoute('a', create)).toThrow('needs the field "name"');
  const own = { either: z.union([z.string(), z.object({})]) };
  expect(() => fromRoute('a', create, { take: ['name'], own })).toThrow('either uses anyOf');
});

test.each<[string, Record<string, unknown>, string, unknown?]>([
  ['delete_workspace', { workspace_id }, `DELETE ${W}?confirm=true`],
  ['search_memory', { workspace_id, query: 'a&b' }, `GET ${W}/memories?q=a%26b&match=relevance`],
  ['memory_get', { workspace_id, key: '../a?b' }, `GET ${W}/memory/..%2Fa%3Fb`],
  ['list_events', {}, 'GET /events'],
  [
    'update_workspace',
    { workspace_id, parent_id: null, role: null },
    `PATCH ${W}`,
    { parent_id: null },
  ],
  [
    'create_workspace',
    { name: 'a' },
    'POST /workspaces',
    { name: 'a', tier: 1, canvas: { x: expect.any(Number), y: expect.any(Number) } },
  ],
  [
    'commit_memory',
    { workspace_id, content: 'a' },
    `POST ${W}/memories`,
    { content: 'a', scope: 'LOCAL' },
  ],
  ['update_config', { workspace_id, config: { a: null } }, `PATCH ${W}/config`, { a: null }],
  ['replace_all_files', { workspace_id, files: { a: '' } }, `PUT ${W}/files`, { files: { a: '' } }],
  ['write_file', { workspace_id, path: 'a', content: '' }, `PUT ${W}/files/a`, { content: '' }],
  [
    'add_channel',
    { workspace_id, channel_type: 'Slack', config: '{"chat_id":"1"}', allowed_users: '7, 8' },
    `POST ${W}/channels`,
    { channel_type: 'slack', config: { chat_id: '1' }, allowed_users: ['7', '8'] },
  ],
  [
    'decide_approval',
    { workspace_id, approval_id: ID, decision: 'denied' },
    `POST ${W}/approvals/${ID}/decide`,
    { decision: 'denied', decided_by: 'mcp-client' },
  ],
])('%s with %j sends %s', async (name, args, line, body) => {
  const { call, seen } = await operateStandIn();
  await call(name, args);
  expect(seen).toEqual([{ line, body }]);
});

test.each([
  ['get_workspace', { workspace_id: '../admin' }, 'workspace_id: must be a UUID'],
  ['write_file', { workspace_id, path: 'a' }, 'content: is required'],
  ['memory_set', { workspace_id, key: 'a' }, 'value: is required'],
  ['update_config', { workspace_id, config: { a: ['[credential hidden]'] } }, 'would overwrite'],
])('%s refuses %j before it sends anything', async (name, args, reason) => {
  const { call, seen } = await operateStandIn();
  const { text, isError } = await call(name, args);

  expect(JSON.parse(text)).toMatchObject({
    code: 'invalid_arguments',
    detail: expect.stringContaining(reason),
  });
  expect([isError, seen]).toEqual([true, []]);
});
