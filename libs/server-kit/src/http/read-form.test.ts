import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readParts } from './read-form.js';

async function encode(entries: (readonly [string, string | File])[]) {
  const form = new FormData();
  for (const [name, value] of entries) form.append(name, value);
  const encoded = new Response(form);
  return [Buffer.from(await encoded.arrayBuffer()), encoded.headers.get('content-type')!] as const;
}

const plain = (entries: (readonly [string, string | File])[]) =>
  Promise.all(
    entries.map(async ([field, value]) =>
      typeof value === 'string'
        ? [field, value]
        : [
            field,
            value.name,
            value.type,
            Buffer.from(await value.arrayBuffer()).toString('base64'),
          ],
    ),
  );

test('a form is read as it was written', async () => {
  const text = fc.string({ unit: fc.constantFrom(...'a é日😀"/;=.-\''), minLength: 1 });
  const file = fc
    .tuple(fc.uint8Array(), text)
    .map(([bytes, name]) => new File([bytes], name, { type: 'image/png' }));
  const entries = fc.array(fc.tuple(fc.constantFrom('files', 'note'), fc.oneof(text, file)), {
    minLength: 1,
  });
  await fc.assert(
    fc.asyncProperty(entries, async (written) => {
      expect(await plain(await readParts(...(await encode(written))))).toEqual(
        await plain(written),
      );
    }),
  );
});

test('a file of several slices is whole, with line ends and dashes at every offset', async () => {
  const content = Buffer.alloc(3_000_000, '\r\n--\r');
  const written = [['files', new File([content], 'big', { type: 'a/b' })] as const];
  expect(await plain(await readParts(...(await encode(written))))).toEqual(await plain(written));
});

test('a form that is cut short anywhere is refused', async () => {
  const [bytes, type] = await encode([
    ['note', 'text'],
    ['files', new File(['content'], 'a.txt')],
  ]);
  for (let end = 0; end < bytes.lastIndexOf('--'); end++) {
    await expect(readParts(bytes.subarray(0, end), type), `${end} bytes`).rejects.toThrow();
  }
});
