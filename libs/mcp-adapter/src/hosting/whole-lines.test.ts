import { Readable } from 'node:stream';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { wholeLines } from './whole-lines.js';

test('lines come out whole however they are split, and only the long ones are dropped', async () => {
  const line = fc.string({ unit: fc.constantFrom(...'aé😀'), minLength: 1 });
  await fc.assert(
    fc.asyncProperty(fc.array(line), fc.integer({ min: 1, max: 40 }), async (lines, step) => {
      const bytes = Buffer.from(lines.join('\n'));
      const chunks = [];
      for (let at = 0; at < bytes.length; at += step) chunks.push(bytes.subarray(at, at + step));
      let dropped = 0;
      const passed = await Readable.from(chunks)
        .pipe(wholeLines(12, () => dropped++))
        .toArray();
      const short = lines.filter((text) => Buffer.byteLength(text) <= 12);
      expect(passed.map(String)).toEqual(short.map((text) => `${text}\n`));
      expect(dropped).toBe(lines.length - short.length);
    }),
  );
});
