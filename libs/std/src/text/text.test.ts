import fc from 'fast-check';
import { expect, test } from 'vitest';
import { byteLength, cutToBytes } from './bytes.js';
import { decodeText } from './decode-text.js';

test('a cut fits, keeps whole characters, and drops no more than it must', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), fc.nat(20), (text, maxBytes) => {
      const cut = cutToBytes(text, maxBytes);
      expect(text.startsWith(cut) && cut.isWellFormed()).toBe(true);
      expect(byteLength(cut)).toBeLessThanOrEqual(maxBytes);
      expect(byteLength(cut)).toBeGreaterThanOrEqual(Math.min(byteLength(text), maxBytes - 3));
    }),
  );
});

test('only a cut text gets the ellipsis', () => {
  expect([cutToBytes('abc', 3, '…'), cutToBytes('abcd', 3, '…')]).toEqual(['abc', 'abc…']);
});

test('text reads the same in every Unicode encoding, marked or not', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'grapheme' }), fc.constantFrom('', '\uFEFF'), (rest, mark) => {
      const text = `a${rest}`;
      const saved = [
        Buffer.from(mark + text),
        Buffer.from(mark + text, 'utf16le'),
        Buffer.from(mark + text, 'utf16le').swap16(),
      ];
      for (const bytes of saved) expect(decodeText(bytes, 'It')).toBe(text);
    }),
  );
});

test('a legacy code page is refused by name', () => {
  expect(() => decodeText(Buffer.from('café', 'latin1'), 'The file')).toThrow(
    'The file is not UTF-8',
  );
});
