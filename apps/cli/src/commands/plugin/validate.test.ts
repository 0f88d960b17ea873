import { mkdir, mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { formatJsonSchema, formatKinds } from '@ligand/contracts/formats';
import { afterAll, describe, expect, it } from 'vitest';
import { runInProcess } from '../../test-support/run-in-process.js';

const root = await mkdtemp(join(tmpdir(), 'ligand-validate-'));
afterAll(() => rm(root, { recursive: true }));

const plugin = (...args: string[]): ReturnType<typeof runInProcess> =>
  runInProcess(['plugin', ...args]);

async function folderOf(files: Record<string, string | Uint8Array>): Promise<string> {
  const dir = await mkdtemp(join(root, 'case-'));
  for (const [path, content] of Object.entries(files)) {
    await mkdir(dirname(join(dir, path)), { recursive: true });
    await writeFile(join(dir, path), content);
  }
  return dir;
}

describe('ligand plugin validate', () => {
  it('reports every error of every path, with file, field and line', async () => {
    const good = await folderOf({ 'plugin.yaml': 'name: a', 'skills/notes.txt': '' });
    const bad = await folderOf({
      'plugin.yaml': 'name: a\ntags:\npassword: hunter2hunter2',
      'skills/b/notes.txt': '',
      'skills/a/SKILL.md': '---\nname: a\ndescription: [d]\n---',
    });
    const file = join(good, 'plugin.yaml');
    const { code, stdout, stderr } = await plugin('validate', bad, join(root, 'none'), file, good);
    expect({ code, stdout }).toEqual({ code: 1, stdout: `✓ ${good}: valid plugin\n` });
    expect(stderr.trimEnd().split('\n')).toEqual([
      `✗ ${bad}/plugin.yaml: tags must be a list, but has no value. (line 2)`,
      `✗ ${bad}/plugin.yaml: password seems to hold a password; remove it, and set it as a workspace secret. (line 3)`,
      `✗ ${bad}/skills/a: SKILL.md: description must be text (quote it if it looks like something else). (line 3)`,
      `✗ ${bad}/skills/b: SKILL.md: There is no such file.`,
      `✗ ${root}/none: There is no such folder.`,
      `✗ ${file}: This is not a folder. Give the folder that holds the file.`,
    ]);
  });

  it('locates an entry of a channel list', async () => {
    const file = join(await folderOf({ 'c.json': '[\n{"type": "lark"}]' }), 'c.json');
    expect((await plugin('validate', 'channel', file)).stderr).toBe(
      `✗ ${file}[0]: [0].config.webhook_url is required for lark. (line 2)\n`,
    );
  });

  it.each([[[]], [['org']], [['-q']], [['--loud', '.']]])('exits with 2 for %j', async (args) => {
    expect(await plugin('validate', ...args)).toMatchObject({ code: 2, stdout: '' });
  });

  describe.each([
    ['plugin', 'plugin.yaml', 'name: Café\nruntimes:\n  - codex\n'],
    ['plugin', 'skills/a/SKILL.md', '---\nname: a\ndescription: Café\n---\nText\n'],
    ['workspace', 'config.yaml', 'name: Café\nruntime: hermes\ntier: 4\n'],
    ['org', 'org.yaml', 'name: Café\nworkspaces:\n  - name: a\n'],
    ['channel', 'c.json', '{\n\t"type": "lark",\n\t"config": {"webhook_url": "é"}\n}\n'],
  ])('%s: %s as people save it', (kind, name, text) => {
    async function check(content: string | Uint8Array): ReturnType<typeof plugin> {
      const dir = await folderOf({ 'plugin.yaml': 'name: a', [name]: content });
      return plugin('validate', kind, kind === 'channel' ? join(dir, name) : dir, '-q');
    }

    it.each([
      ['a byte-order mark', `\uFEFF${text}`],
      ['UTF-16', Buffer.from(`\uFEFF${text}`, 'utf16le')],
      ['big-endian UTF-16', Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
      ['CRLF', text.replaceAll('\n', '\r\n')],
      ['CR', text.replaceAll('\n', '\r')],
      ['trailing spaces', text.replaceAll('\n', '  \n')],
      ['no last line break', text.trimEnd()],
    ])('takes %s', async (_, content) => {
      expect(await check(content)).toEqual({ code: 0, stdout: '', stderr: '' });
    });

    it('names a legacy code page as the cause', async () => {
      const { code, stderr } = await check(Buffer.from(text, 'latin1'));
      expect(code).toBe(1);
      expect(stderr).toContain('Save it as UTF-8');
    });
  });
});

describe('ligand plugin init', () => {
  it.each(['my-plugin', 'yes', '1.0', 'a: b'])('writes a valid starter in "%s"', async (name) => {
    expect((await plugin('init', join(root, name))).code).toBe(0);
    expect(await plugin('validate', join(root, name))).toMatchObject({ code: 0, stderr: '' });
  });

  it('writes nothing when one of its files exists', async () => {
    const dir = await folderOf({ 'adapters/deepagents.js': 'mine' });
    const { code, stderr } = await plugin('init', dir);
    expect(code).toBe(1);
    expect(stderr).toContain('deepagents.js exists already');
    expect(await readdir(dir)).toEqual(['adapters']);
    expect(await readFile(join(dir, 'adapters/deepagents.js'), 'utf8')).toBe('mine');
  });
});

it.each(formatKinds)('ligand plugin schema prints the schema of a %s', async (kind) => {
  expect(JSON.parse((await plugin('schema', kind)).stdout)).toEqual(formatJsonSchema(kind));
});
