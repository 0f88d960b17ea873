import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fillPath } from './request-path.js';

test('no value changes which route is called', () => {
  const awkward = fc.constantFrom(
    '/',
    '.',
    '%2E',
    '?',
    '#',
    '\\',
    ':a',
    '$&',
    ' ',
    '\n',
    'é',
    '😀',
  );
  const value = fc.string({ unit: awkward, minLength: 1 }).filter((text) => !/^\.\.?$/.test(text));
  fc.assert(
    fc.property(value, (key) => {
      const { pathname } = new URL(fillPath('/things/:key/end', { key }), 'http://127.0.0.1');
      expect(pathname.split('/').map(decodeURIComponent)).toEqual(['', 'things', key, 'end']);
    }),
  );
});

test.each(['', '.', '..'])('%j is refused by name', (key) => {
  expect(() => fillPath('/things/:key', { key })).toThrow('params.key');
});

test('half a surrogate pair becomes the replacement character', () => {
  expect(fillPath('/:key', { key: '\ud800' })).toBe('/%EF%BF%BD');
});
