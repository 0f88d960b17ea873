import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createCipher } from './cipher.js';

const cipher = createCipher('a'.repeat(32));
const place = ['secret', 'global', 'KEY'];

test('any text comes back, and is never sealed the same way twice', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), (text) => {
      const sealed = cipher.encrypt(text, place);
      expect(cipher.decrypt(sealed, place)).toBe(text);
      expect(cipher.encrypt(text, place)).not.toBe(sealed);
    }),
  );
});

test('a value does not open in another place, changed, under another key or from a newer format', () => {
  const sealed = cipher.encrypt('value', place);
  const flipped = sealed.slice(0, 30) + (sealed[30] === 'A' ? 'B' : 'A') + sealed.slice(31);
  expect(() => cipher.decrypt(sealed, ['secret', 'globalKEY'])).toThrow('changed or moved');
  for (const damaged of [flipped, sealed.slice(0, 24), 'value', ''])
    expect(() => cipher.decrypt(damaged, place)).toThrow('changed or moved');
  expect(() => createCipher('b'.repeat(32)).decrypt(sealed, place)).toThrow(cipher.keyId);
  expect(() => cipher.decrypt('v2.other', place)).toThrow('newer Ligand');
});
