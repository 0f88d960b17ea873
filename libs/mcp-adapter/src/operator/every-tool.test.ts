import { expect, test } from 'vitest';
import { promisedTools } from '../test-support/promised-tools.js';
import { ID, operateStandIn } from '../test-support/stand-in.js';

interface Property {
  type?: string;
  enum?: string[];
}

const BY_NAME: Record<string, unknown> = {
  workspace_dir: '/srv/work',
  config: { bot_token: 'word' },
  platform_url_override: 'https://hub.example',
};
const BY_TYPE: Record<string, unknown> = {
  integer: 2,
  number: 2,
  boolean: true,
  array: ['word'],
  object: { name: 'word' },
};
const sample = (name: string, { type = '', enum: choices }: Property): unknown =>
  BY_NAME[name] ?? choices?.[0] ?? BY_TYPE[type] ?? (name.endsWith('_id') ? ID : 'word');
const namesOf = (tools: { name: string }[]) => tools.map(({ name }) => name);

test('there are exactly the 87 promised tools, and read_more', async () => {
  const { tools } = await (await operateStandIn()).client.listTools();
  expect(namesOf(tools)).toEqual([...namesOf(promisedTools), 'read_more']);
  expect(tools).toHaveLength(88);
});

test.each(promisedTools)('$name has its arguments, and calls $method $path', async (promised) => {
  const { client, call, seen } = await operateStandIn();
  const tool = (await client.listTools()).tools.find(({ name }) => name === promised.name)!;
  const { properties = {}, required = [] } = tool.inputSchema;
  const listed = Object.keys(properties).map((name) =>
    required.includes(name) ? name : `${name}?`,
  );
  expect(listed.sort()).toEqual([...promised.args].sort());

  const args = Object.fromEntries(
    Object.entries(properties).map(([name, field]) => [name, sample(name, field as Property)]),
  );
  const { text } = await call(promised.name, args);

  expect(JSON.parse(text)).toMatchObject({ error: 'HTTP 418' });
  const path = promised.path.replace(/:(\w+)\??/g, (_, name: string) => String(args[name]));
  expect(seen.map(({ line }) => line.split('?')[0])).toEqual([`${promised.method} ${path}`]);
});

test('read-only mode neither lists nor runs a tool that writes', async () => {
  const { client, call, seen } = await operateStandIn(undefined, { readOnly: true });
  const reads = ({ name, method }: (typeof promisedTools)[number]) =>
    method === 'GET' || name === 'check_access';

  expect(namesOf((await client.listTools()).tools)).toEqual([
    ...namesOf(promisedTools.filter(reads)),
    'read_more',
  ]);
  for (const { name } of promisedTools.filter((tool) => !reads(tool)))
    await expect(call(name, { workspace_id: ID })).rejects.toMatchObject({ code: -32602 });
  expect(seen).toEqual([]);
});

test('groups are chosen in any case, and hints come from the routes', async () => {
  const { client } = await operateStandIn(undefined, { groups: [' Canvas', 'secrets', 'canvas'] });
  const { tools } = await client.listTools();

  expect(tools).toHaveLength(9);
  expect(tools.find(({ name }) => name === 'delete_secret')).toMatchObject({
    description: 'Delete a secret.',
    annotations: { destructiveHint: true },
  });
});
