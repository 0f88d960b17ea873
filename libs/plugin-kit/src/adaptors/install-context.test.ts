import { expect, it } from 'vitest';
import { Workspace } from '../test-support/configs-folder.js';

it('appends each text to memory once, even under a heading that is there', async () => {
  const space = new Workspace();
  for (const text of ['# A\none', '# A\none', '# A\ntwo']) {
    await space.context('p').appendToMemory('CLAUDE.md', text);
  }
  expect(space.read('CLAUDE.md')).toBe('# A\none\n\n# A\ntwo\n');
});

it('keeps memory inside the configs folder', () => {
  expect(() => new Workspace().context('p').appendToMemory('../a.md', 'x')).toThrow('not inside');
});
