import fc from 'fast-check';
import { expect, it } from 'vitest';
import { frameReader, toPayloads, type Frame } from './frames.js';

it('fits any frame into distinct NOTIFY payloads, and reads it back', () => {
  const read = frameReader();
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), fc.nat(2000), (text, times) => {
      const messages: Frame['messages'] = [['topic', text.repeat(times)]];
      const frame = { from: 1, messages, hasGap: false, isLast: false };
      const payloads = toPayloads(frame);
      expect(new Set(payloads).size).toBe(payloads.length);
      for (const payload of payloads) expect(Buffer.byteLength(payload)).toBeLessThan(8000);
      expect(payloads.flatMap((payload) => read(payload) ?? [])).toEqual([frame]);
    }),
  );
});
