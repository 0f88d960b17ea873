import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scratchFolder } from '../test-support/fixtures.js';
import { foldName, readTeamFile } from './team-file.js';
import { slug } from './work-folder.js';

function read(content: string | Buffer) {
  const path = join(scratchFolder(), 'team.yaml');
  writeFileSync(path, content);
  return readTeamFile(path);
}

test('members take the defaults, in a file as Windows saves it', async () => {
  const text = `name: Shop
defaults: { runtime: Claude-Code, permissions: edits, model: opus, plugins: [a, b] }
workspaces:
  - name: ' lead '
    role: |
      Plans the work,
      and reports.
    children:
      - { name: coder, runtime: codex, worktree: yes, plugins: ['!a'], workspace_dir: ./shop }
      - { name: own, runtime: acp, command: [node, agent.mjs, 8], permision: all, role: }
`;
  const team = await read(Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le'));
  expect(team.members).toMatchObject([
    { name: 'lead', runtime: 'claude-code', model: 'opus', role: 'Plans the work, and reports.' },
    { parent: 'lead', worktree: true, plugins: ['b'], workspace_dir: './shop' },
    { command: ['node', 'agent.mjs', '8'], permissions: 'edits' },
  ]);
  expect(team.members[1]?.model).toBeUndefined();
  expect(team.warnings).toEqual([expect.stringMatching(/:10: permision is not a field/)]);
});

test.each([
  ['', /:1: the file is wrong/],
  ['name: a\nworkspaces: !include gone.yaml', /:2: .*does not exist/],
  ['name: a', /workspaces must list a member/],
  ['name: a\nworkspaces:\n- name: b', /:3: runtime is needed: one of claude-code, codex/],
  ['name: a\nworkspaces:\n- name: b\n  runtime: claude', /:4: runtime must be one of claude-code/],
  ['name: a\nworkspaces:\n- { name: b, runtime: exec }', /:3: command is needed/],
  ['name: a\nworkspaces:\n- { runtime: codex }', /:3: name must not be empty/],
  ['name: a\nworkspaces:\n- { name: b, runtime: codex, role: Q&A }', /role must not contain/],
  ['name: a\nworkspaces:\n- { name: b, runtime: codex, permissions: no }', /:3: permissions /],
  [
    'name: a\ndefaults: { runtime: codex }\nworkspaces:\n- name: b\n- name: B',
    /:5: name "B" is used twice/,
  ],
  ['name: a\nworkspaces:\n- [', /team\.yaml:3: .*open bracket/],
])('%j is refused', async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});

test('different names get different folders, which any system and Git can take', () => {
  const name = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.string({ unit: fc.constantFrom(...'a-. /') }),
  );
  fc.assert(
    fc.property(name, name, (one, other) => {
      expect(slug(one)).toMatch(/^[\p{L}\p{N}_][\p{L}\p{N}_-]{0,49}$/u);
      expect(slug(one) === slug(other)).toBe(foldName(one) === foldName(other));
    }),
  );
});

test("the paths of extra tools start at the team file's folder", async () => {
  const { dir, members } = await read(`name: a
defaults: { runtime: codex, extra_tools: tools.js }
workspaces: [{ name: b }, { name: c, extra_tools: [./own/c.js] }]`);
  expect(members.map(({ extra_tools }) => extra_tools)).toEqual([
    [join(dir, 'tools.js')],
    [join(dir, 'own/c.js')],
  ]);
});
