import { expect, test } from 'vitest';
import { lazyRecord } from './lazy-record.js';

test('makes only the values that are read, and each once', () => {
  const made: string[] = [];
  const record = lazyRecord(['a', 'b'], (key) => ({ number: made.push(key) }));
  expect(Object.keys(record)).toEqual(['a', 'b']);
  expect(record.b).toBe(record.b);
  expect(made).toEqual(['b']);
});

test('can be changed and copied as a plain object can', () => {
  const record = lazyRecord(['a', 'b'], (key) => key.toUpperCase());
  record.a = 'other';
  expect({ ...record }).toEqual({ a: 'other', b: 'B' });
});
