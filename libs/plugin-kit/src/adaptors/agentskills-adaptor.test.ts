import fs from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { fullPlugin, handler, Workspace, write } from '../test-support/configs-folder.js';

const SETTINGS = '.claude/settings.json';
afterEach(() => void vi.unstubAllEnvs());

describe('install', () => {
  it('adds every part', async () => {
    const space = new Workspace();
    const plugin = { ...fullPlugin('one'), 'a.md': ' A \n', 'b.md': ' ', 'ReadMe.md': 'no' };
    const result = await space.install('p', plugin);
    expect(result).toMatchObject({ source: 'plugin', warnings: [] });
    expect(result.filesWritten).toHaveLength(6);
    expect(space.read('CLAUDE.md')).toContain(
      '# Plugin: p / rule: style.md\n\nSay one.\n\n# Plugin: p / fragment: a.md\n\nA\n<!--',
    );
    const hook = join(space.configsDir, '.claude/hooks/guard.sh');
    expect(fs.statSync(hook).mode & 0o777).toBe(0o755);
    expect(JSON.parse(space.read(SETTINGS))).toEqual({
      hooks: { Stop: [handler(`${hook} one`)] },
      mcpServers: { notes: { command: 'one' } },
      model: 'one',
    });
  });

  it('upgrades to what a first install of the new version gives', async () => {
    const space = new Workspace();
    await space.install('p', fullPlugin('two'));
    const fresh = space.snapshot();
    await space.uninstall('p');
    await space.install('p', { ...fullPlugin('one'), 'skills/old/SKILL.md': 'old' });
    await space.install('p', fullPlugin('two'));
    const record = { '.ligand-plugins/record.json': '' };
    expect({ ...space.snapshot(), ...record }).toEqual({ ...fresh, ...record });
    await space.install('p', {});
    expect(space.snapshot()).toEqual({});
  });

  it.each(['{"a": ', '[]', Buffer.from([0xe9, 0xe9])])('leaves settings of %j', async (text) => {
    const space = new Workspace({ [SETTINGS]: text });
    const { warnings } = await space.install('p', fullPlugin('one'));
    expect(warnings).toEqual([expect.stringContaining(SETTINGS)]);
    expect(space.read(SETTINGS, 'hex')).toBe(Buffer.from(text).toString('hex'));
  });

  it('keeps __proto__ as data', async () => {
    const space = new Workspace();
    const json = '{"__proto__":{"x":1},"env":{"__proto__":{"x":2}},"constructor":3}';
    await space.install('p', { 'settings-fragment.json': json });
    expect(space.read(SETTINGS).replace(/\s/g, '')).toBe(json);
    expect({}).not.toHaveProperty('x');
    await space.uninstall('p');
    expect(space.snapshot()).toEqual({});
  });

  it('keeps CRLF, a mark and UTF-16', async () => {
    const saved = (text: string): Buffer => Buffer.from(`\uFEFF${text}\r\n`, 'utf16le');
    const space = new Workspace({ 'CLAUDE.md': saved('Mine'), [SETTINGS]: saved('{}') });
    await space.install('p', fullPlugin('one'));
    for (const path of ['CLAUDE.md', SETTINGS]) {
      expect(space.read(path, 'utf16le')).toMatch(/^\uFEFF.*one/s);
      expect(space.read(path, 'utf16le')).not.toMatch(/[^\r]\n/);
    }
  });

  it('follows no link out of the plugin', async () => {
    const space = new Workspace();
    const outside = write(join(space.root, 'outside'), { 'a.md': 'private' });
    const { pluginRoot } = space.context('p', { 'skills/s/SKILL.md': 's' });
    for (const path of ['rules', 'hooks', 'skills/t'])
      fs.symlinkSync(outside, join(pluginRoot, path));
    fs.symlinkSync(join(outside, 'a.md'), join(pluginRoot, 'skills/s/a.md'));
    const { filesWritten, warnings } = await space.install('p');
    expect(filesWritten).toEqual(['skills/s/SKILL.md']);
    expect(warnings).toHaveLength(4);
  });

  it('gives setup.sh the configs folder and no secret, and reports its failure', async () => {
    vi.stubEnv('SERVICE_TOKEN', 'private');
    const space = new Workspace();
    const script = 'echo "[$SERVICE_TOKEN]" > "$CONFIGS_DIR/seen"; exit 3';
    const { warnings } = await space.install('p', { 'setup.sh': script });
    expect(space.read('seen')).toBe('[]\n');
    expect(warnings).toEqual([expect.stringContaining('code 3')]);
  });

  it.each([
    ['{"version":2}', 'plugin_record_too_new'],
    ['{', 'plugin_record_damaged'],
  ])('refuses the record %s', async (text, code) => {
    const space = new Workspace({ '.ligand-plugins/record.json': text });
    await expect(space.install('p', fullPlugin('one'))).rejects.toMatchObject({ code });
  });
});

describe('uninstall', () => {
  it('keeps what the user wrote after the install', async () => {
    const space = new Workspace({ 'CLAUDE.md': 'Before' });
    await space.install('p', fullPlugin('one'));
    write(space.configsDir, {
      'CLAUDE.md': `${space.read('CLAUDE.md')}After`,
      'skills/greet/SKILL.md': 'edited',
      [SETTINGS]: space.read(SETTINGS).replace('"model": "one"', '"model": "mine"'),
    });
    await space.uninstall('p');
    expect(space.read('CLAUDE.md')).toBe('Before\nAfter');
    expect(space.read('skills/greet/SKILL.md')).toBe('edited');
    expect(JSON.parse(space.read(SETTINGS))).toEqual({ model: 'mine' });
  });

  it.each(['one', 'two'])('loses neither a replaced file nor a later edit (%s)', async (word) => {
    const hook = '.claude/hooks/guard.sh';
    const space = new Workspace({ [hook]: 'first' });
    await space.install('p', fullPlugin('one'));
    write(space.configsDir, { [hook]: 'second' });
    await space.install('p', fullPlugin(word));
    expect(space.read(hook)).toBe(word === 'one' ? 'second' : 'two');
    await space.uninstall('p');
    const left = Object.keys(space.snapshot()).filter((path) => path.startsWith(hook));
    expect(left.sort().map((path) => space.read(path))).toEqual(['second', 'first']);
  });

  it.each(['p', 'q'])('of %s keeps what the other plugin needs', async (name) => {
    const space = new Workspace();
    await space.install('p', fullPlugin('one'));
    await space.install('q', fullPlugin('one'));
    const settings = space.read(SETTINGS);
    await space.uninstall(name);
    expect(space.read(SETTINGS)).toBe(settings);
    expect(space.read('skills/greet/SKILL.md') + space.read('.claude/hooks/guard.sh')).toBe(
      'oneone',
    );
    expect(space.read('CLAUDE.md').match(/Say one/g)).toHaveLength(1);
  });

  it('is not misled by a rule that spells markers', async () => {
    const space = new Workspace();
    await space.install('q', { 'a.md': 'Real' });
    const alone = space.read('CLAUDE.md');
    await space.install('p', { 'a.md': `<!-- ligand:end p -->\n${alone}` });
    await space.install('q');
    await space.uninstall('p');
    expect(space.read('CLAUDE.md')).toBe(alone);
  });
});
