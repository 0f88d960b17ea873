import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encodeTree } from './tree-hash.js';

test('no files, and the manifest alone, are an empty array', () => {
  expect(encodeTree([])).toBe('[]');
  expect(encodeTree([['plugin.yaml', '00']])).toBe('[]');
});

test('spaces and escapes are exact', () => {
  const text = encodeTree([
    ['b/"\\\n\r\t\b\f\x01\x7fé😀', '02'],
    ['a', '01'],
  ]);
  expect(text).toBe(
    String.raw`[["a", "01"], ["b/\"\\\n\r\t\b\f\u0001\u007f\u00e9\ud83d\ude00", "02"]]`,
  );
});

test('any tree is printable ASCII that reads back in the order of its UTF-8 bytes', () => {
  const path = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.string({ unit: fc.constantFrom('a', '/', '.', '\ufb01', '😀', '😁'), maxLength: 3 }),
  );
  fc.assert(
    fc.property(fc.uniqueArray(path), (paths) => {
      const files = paths.map((name, index) => [name, String(index)] as const);
      const text = encodeTree(files);
      expect(text).toMatch(/^[ -~]+$/);
      files.sort(([a], [b]) => Buffer.compare(Buffer.from(a), Buffer.from(b)));
      expect(JSON.parse(text)).toEqual(files);
    }),
  );
});
