import fc from 'fast-check';
import { expect, test } from 'vitest';
import { safeFileName } from './chat-file.js';

test.each([
  ['../up/résumé 😀.pdf', 'r_sum___.pdf'],
  ['..', 'file'],
  ['folder/', 'file'],
  [`${'a'.repeat(200)}.txt`, `${'a'.repeat(96)}.txt`],
  [`${'a'.repeat(200)}.${'b'.repeat(16)}`, 'a'.repeat(100)],
])('%s is kept as %s', (given, safe) => expect(safeFileName(given)).toBe(safe));

test('any name becomes a safe one', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary', maxLength: 150, size: 'max' }), (given) => {
      expect(safeFileName(given)).toMatch(/^(?!\.\.?$)[\w.-]{1,100}$/);
    }),
  );
});
