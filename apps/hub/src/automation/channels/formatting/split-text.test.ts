import fc from 'fast-check';
import { expect, it } from 'vitest';
import { splitText } from './split-text.js';

it('loses nothing, keeps to the limit and cuts no character', () => {
  const characters = ['a', ' ', '\n', '\r\n', '&', 'e\u0301', '😀', '👩‍👩‍👧', '🇳🇴'];
  const texts = fc.array(fc.constantFrom(...characters), { maxLength: 80, size: 'max' });
  const sizeOf = (text: string): number => text.replaceAll('&', '&amp;').length;
  fc.assert(
    fc.property(texts, fc.integer({ min: 8, max: 40 }), (parts, limit) => {
      const pieces = splitText(parts.join(''), limit, sizeOf);
      expect(pieces.join('')).toBe(parts.join(''));
      for (const piece of pieces) {
        expect(sizeOf(piece)).toBeLessThanOrEqual(limit);
        expect(piece).toMatch(new RegExp(`^(${characters.join('|')})+$`));
      }
    }),
  );
});

it('prefers a line to a word, and cuts a character that could never fit', () => {
  expect(splitText('one two\nsix ten', 13)).toEqual(['one two\n', 'six ten']);
  expect(splitText('one two three', 10)).toEqual(['one two ', 'three']);
  expect(splitText(`e${'\u0301'.repeat(9)}`, 4).map(({ length }) => length)).toEqual([4, 4, 2]);
});
