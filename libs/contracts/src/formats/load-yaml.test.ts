import { expect, it } from 'vitest';
import { checkLoadedOrg } from './check-format.js';
import { loadYaml } from './load-yaml.js';

const load = (files) => loadYaml('org.yaml', files['org.yaml'], async (path) => files[path]);
const chain = (levels: number) =>
  Object.fromEntries(
    Array.from({ length: levels + 1 }, (_, n) => [
      n ? `${n}` : 'org.yaml',
      n < levels ? `!include ${n + 1}` : 'end',
    ]),
  );

it('includes files relative to the one that names them, however they were saved', async () => {
  const yaml = await load({
    'org.yaml':
      'name: o\nworkspaces:\n  - !include teams/a.yaml\n  - <<: !include b.yaml\n    name: c',
    'teams/a.yaml': 'name: a\r\nchildren: [!include ../b.yaml]',
    'b.yaml': Buffer.from('\uFEFFname: b\n\ntier: 9', 'utf16le'),
  });
  expect(yaml.value.workspaces).toEqual([
    { name: 'a', children: [{ name: 'b', tier: 9 }] },
    { name: 'c', tier: 9 },
  ]);
  expect(checkLoadedOrg(yaml)[0]).toMatchObject({
    file: 'b.yaml',
    line: 3,
    field: 'workspaces[0:a].children[0:b].tier',
  });
  expect((await load(chain(16))).value).toBe('end');
});

it.each([
  [{ 'org.yaml': '\na: !include gone.yaml' }, { file: undefined, line: 2 }, 'does not exist'],
  [{ 'org.yaml': '!include a/../../b' }, {}, 'is outside'],
  [{ 'org.yaml': '!include /b' }, {}, 'is outside'],
  [{ 'org.yaml': '!include a', a: '!include ./org.yaml' }, { file: 'a' }, 'back to itself'],
  [{ 'org.yaml': '!include a', a: 'b: 1\nc: [' }, { file: 'a' }, 'bracket'],
  [{ 'org.yaml': '!include a', a: Buffer.from([0x61, 0xe9]) }, { file: 'a' }, 'not UTF-8'],
  [chain(17), {}, '16 includes deep'],
  [
    Object.fromEntries(
      Object.entries(chain(9)).map(([name, text]) => [name, `[${`${text} ,`.repeat(9)}]`]),
    ),
    {},
    'expands to more than',
  ],
])('refuses case %#, and says where', async (files, place, reason) => {
  await expect(load(files)).rejects.toMatchObject({
    ...place,
    message: expect.stringContaining(reason),
  });
});
