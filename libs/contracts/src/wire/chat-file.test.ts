import fc from 'fast-check';
import { expect, test } from 'vitest';
import { attachmentDisposition, safeFileName } from './chat-file.js';

test.each([
  ['résumé 报告.txt', 'résumé 报告.txt'],
  ['../up/re\u0301sume\u0301 😀.pdf', 'résumé 😀.pdf'],
  ["C:\\Users\\Bo's notes (1).md", "Bo's notes (1).md"],
  ['می\u200cخواهم.txt', 'می\u200cخواهم.txt'],
  ['photo\u202egnp.exe', 'photo_gnp.exe'],
  ['a:b?\0$(c).txt. ', 'a_b___(c).txt'],
  ['Nul.txt', '_Nul.txt'],
  ['..', 'file'],
  ['folder/', 'file'],
  [`${'a'.repeat(200)}.txt`, `${'a'.repeat(96)}.txt`],
  [`${'报'.repeat(200)}.txt`, `${'报'.repeat(65)}.txt`],
  [`${'a'.repeat(200)}.${'b'.repeat(16)}`, 'a'.repeat(100)],
])('%j is kept as %j', (given, safe) => expect(safeFileName(given)).toBe(safe));

test('any name becomes a safe one, which stays as it is and survives a header', () => {
  const unit = fc.oneof(
    fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }),
    fc.constantFrom('.', ' ', 'con', '\\', "'", '\r\n', '\ud800'),
  );
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 150, size: 'max' }), (given) => {
      const name = safeFileName(given);
      expect(name).toMatch(/^[^/\\<>:"|?*\p{Cc}\p{Cs}]{1,100}(?<![. ])$/u);
      expect(Buffer.byteLength(name)).toBeLessThanOrEqual(200);
      expect(safeFileName(name)).toBe(name);
      const header = attachmentDisposition(name);
      expect(header).toMatch(/^attachment; filename="[\w.-]+"; filename\*=UTF-8''[\w.%!~-]+$/);
      expect(decodeURIComponent(header.split("''")[1] ?? '')).toBe(name);
    }),
    { seed: 1 },
  );
});
