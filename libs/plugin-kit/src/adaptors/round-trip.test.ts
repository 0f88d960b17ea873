import fs from 'node:fs';
import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { fullPlugin, handler, Workspace, type Files } from '../test-support/configs-folder.js';

const text = fc.string({ unit: fc.constantFrom('one', 'é', ' ', '\n', '\r\n', '# Plugin: p') });
const settings = fc
  .record(
    {
      hooks: fc.constantFrom({}, null, { Stop: [] }, { Stop: [handler('mine')] }),
      mcpServers: fc.constantFrom({}, [], { notes: { command: 'one' } }, { notes: 1, own: 2 }),
      model: fc.jsonValue({ maxDepth: 1 }),
    },
    { requiredKeys: [] },
  )
  .map((value) => JSON.stringify(value, null, '\t'));
const saved = (content: fc.Arbitrary<string>): fc.Arbitrary<Buffer> =>
  fc
    .tuple(fc.constantFrom('', '\uFEFF'), content, fc.constantFrom('utf8', 'utf16le'))
    .map(([mark, body, encoding]) => Buffer.from(mark + body, encoding));
const folder = fc.record(
  {
    'CLAUDE.md': saved(text),
    '.claude/settings.json': saved(fc.oneof(settings, settings, text)),
    '.claude/hooks/guard.sh': text,
    '.claude/commands/one.md': fc.constantFrom('one', 'mine'),
    'skills/greet/SKILL.md': text,
    'skills/own/SKILL.md': text,
  },
  { requiredKeys: [] },
);
const installs = fc.array(fc.tuple(fc.constantFrom('p', 'q'), fc.constantFrom('one', 'two')), {
  minLength: 1,
  maxLength: 3,
});

it('changes nothing on a second install, and restores any folder on uninstall', async () => {
  await fc.assert(
    fc.asyncProperty(folder, installs, async (files, steps) => {
      const space = new Workspace(files as Files);
      const start = space.snapshot();
      for (const [name, word] of steps) {
        await space.install(name, fullPlugin(word));
        const installed = space.snapshot({ times: true });
        expect((await space.install(name)).filesWritten).toEqual([]);
        expect(space.snapshot({ times: true })).toEqual(installed);
      }
      await space.uninstall('p');
      await space.uninstall('q');
      expect(space.snapshot()).toEqual(start);
    }),
    { numRuns: 25 },
  );
}, 60_000);

it('mends a crash at any write of an install, an upgrade or an uninstall', async () => {
  const rename = fs.renameSync;
  let crashes = 0;
  for (let fatal = 1; crashes === fatal - 1; fatal++) {
    const space = new Workspace({
      'CLAUDE.md': 'Mine',
      '.claude/hooks/guard.sh': 'mine',
      '.claude/settings.json': '{"mcpServers":{"notes":1}}',
    });
    const start = space.snapshot();
    let writes = 0;
    const spy = vi.spyOn(fs, 'renameSync').mockImplementation((from, to) => {
      if (++writes === fatal) throw new Error(`Crash ${String(++crashes)}`);
      rename(from, to);
    });
    try {
      for (const word of ['one', 'two']) {
        await space.install('p', fullPlugin(word)).catch(() => space.install('p'));
        expect(space.read('skills/greet/SKILL.md')).toBe(word);
        expect(space.read('.claude/settings.json').match(/one|two/g)).toEqual([word, word, word]);
      }
      await space.uninstall('p').catch(() => space.uninstall('p'));
    } finally {
      spy.mockRestore();
    }
    expect(space.snapshot(), `write ${String(fatal)}`).toEqual(start);
  }
  expect(crashes).toBeGreaterThan(20);
}, 60_000);
