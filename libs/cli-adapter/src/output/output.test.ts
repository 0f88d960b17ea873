import { Writable } from 'node:stream';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { printableLines, renderJson } from './printable.js';
import { renderTable } from './table.js';
import { writeOutput } from './write.js';

const failingWith = (code: string) =>
  new Writable({
    write: (_chunk, _encoding, done) => done(Object.assign(new Error(code), { code })),
  });

test('columns line up, also under wide characters', () => {
  expect(
    renderTable([
      { name: '日本語', tier: 1 },
      { name: 'a\nb', tier: null, tags: ['x'] },
    ]),
  ).toBe('NAME    TIER  TAGS\n日本語  1\na b           ["x"]\n');
});

test('no text steers the terminal or adds a row, and JSON stays exact', () => {
  const unit = fc.constantFrom(...'a "\\\n\r\t\u001b\u007f\u009b\u202e');
  fc.assert(
    fc.property(fc.string({ unit }), (text) => {
      const table = renderTable([{ text }]);
      expect(table.split('\n')).toHaveLength(3);
      expect(table + printableLines(text) + renderJson(text)).toMatch(
        /^([\n\t]|[^\p{Cc}\u202e])*$/u,
      );
      expect(JSON.parse(renderJson(text))).toBe(text);
    }),
  );
});

test('a reader that left is no failure, but a full disk is', async () => {
  expect(await writeOutput(failingWith('EPIPE'), 'a')).toBe(false);
  await expect(writeOutput(failingWith('ENOSPC'), 'a')).rejects.toMatchObject({
    code: 'output_failed',
  });
});
