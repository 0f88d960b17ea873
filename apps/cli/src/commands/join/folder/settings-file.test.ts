import fs from 'node:fs';
import { join } from 'node:path';
import { parse as parseToml } from 'smol-toml';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { scratchFolder } from '../../../test-support/fixtures.js';
import { hostPlans } from './host-plans.js';
import { jsonSettings } from './json-settings.js';
import { readDraft, saveDraft, withoutChange, withSettings } from './settings-file.js';

const server = { path: ['servers', 'ligand'], value: { command: 'node', env: { A: 'b' } } };
const allowed = { path: ['permissions', 'allow'], item: 'mcp__ligand' };

async function setUp(name: string, content: string | Buffer, settings = [server, allowed]) {
  const folder = await scratchFolder();
  const file = join(folder, name);
  fs.writeFileSync(file, content);
  const draft = withSettings(readDraft(file), settings);
  saveDraft(draft, folder);
  const undo = () => withoutChange(JSON.parse(JSON.stringify(draft.change))).content!;
  return { file, text: fs.readFileSync(file, 'utf8'), undo };
}

const COMMENTED = '{\r\n\t// mine\r\n\t"permissions": { "allow": ["Bash(é)",] }\r\n}';

it.for([
  ['UTF-8', Buffer.from(COMMENTED)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${COMMENTED}`)],
  ['UTF-16', Buffer.from(`\ufeff${COMMENTED}`, 'utf16le')],
] as const)(
  'keeps the settings, comments and layout of a file in %s, and restores it',
  async ([, content]) => {
    const { text, undo } = await setUp('settings.json', content);
    expect(text).toMatch(/^\{\r\n\t\/\/ mine\r\n/);
    expect(JSON.parse(text.replace('// mine', ''))).toEqual({
      permissions: { allow: ['Bash(é)', 'mcp__ligand'] },
      servers: { ligand: server.value },
    });
    expect(undo()).toEqual(content);
  },
);

it('takes only its own settings out of a file that was edited since', async () => {
  const json = await setUp('a.json', '{"permissions":{"allow":["mcp__ligand"]}}');
  fs.writeFileSync(json.file, JSON.stringify({ ...JSON.parse(json.text), later: 1 }));
  expect(JSON.parse(String(json.undo()))).toEqual({
    permissions: { allow: ['mcp__ligand'] },
    later: 1,
  });

  const mine = '# mine\nmodel = "x"\n\n[servers.ligand2]\nargs = [\n  "a",\n]\n';
  const toml = await setUp('a.toml', mine, [server]);
  expect(parseToml(toml.text)).toMatchObject({ model: 'x', servers: { ligand: server.value } });
  fs.appendFileSync(toml.file, '\n# later\n[later]\na = 1\n');
  expect(String(toml.undo())).toBe(`${mine}\n# later\n[later]\na = 1\n`);
});

it.for([
  ['a.json', '{"a": ', 'a.json cannot be edited'],
  ['a.json', '[]', 'does not hold a JSON object'],
  ['a.json', '{"servers": 1}', '"servers" is not an object'],
  ['a.json', '{"servers": {"ligand": {}}}', 'already has "servers.ligand"'],
  ['a.toml', 'servers = {}', 'a.toml cannot be edited'],
])('refuses %s with %s', async ([name, content, reason]) => {
  await expect(setUp(name, content, [server])).rejects.toThrow(reason);
});

it('removing what was added gives back any settings', () => {
  const settings = fc.dictionary(
    fc.constantFrom('a', 'é"', 'x/*y*/'),
    fc.jsonValue({ maxDepth: 2 }),
  );
  fc.assert(
    fc.property(settings, (document) => {
      const text = JSON.stringify(document);
      const added = [server, allowed].reduce(jsonSettings.add, text);
      expect(JSON.parse([server, allowed].reduce(jsonSettings.remove, added))).toEqual(
        JSON.parse(text),
      );
    }),
  );
});

it("gives Gemini CLI's hook in the form of the shell that runs it", () => {
  const wake = { command: 'C:\\a b\\node.exe', args: ['wake'] };
  const plan = hostPlans.gemini({ folder: '', dir: '', serve: wake, wake, shell: 'powershell' });
  expect(plan.settings['.gemini/settings.json'][1].item.hooks[0].command).toBe(
    "& 'C:\\a b\\node.exe' wake",
  );
});
