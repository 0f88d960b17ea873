import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Archive } from './archive.js';
import { readArchive } from './read-archive.js';
import { writeArchive } from './write-archive.js';

const name = fc.string({
  unit: fc.constantFrom(...'ab é😀'),
  minLength: 1,
  maxLength: 60,
  size: 'max',
});
const file = fc.record({
  chunks: fc.uint8Array({ maxLength: 1100, size: 'max' }).map((bytes) => [Buffer.from(bytes)]),
  isExecutable: fc.boolean(),
});
const flat = ({ folders, files }: Archive) => [
  [...folders],
  [...files].map(([path, entry]) => [
    path,
    Buffer.concat(entry.chunks).toString('hex'),
    entry.isExecutable,
  ]),
];

test('what is written is read back, whatever the names and sizes', () =>
  fc.assert(
    fc.asyncProperty(name, fc.array(fc.tuple(name, file)), async (folder, entries) => {
      const files = new Map(entries.map(([path, entry]) => [`${folder}/${path}`, entry]));
      const archive = { folders: new Set([folder]), files, warnings: [] };
      expect(flat(await readArchive(await writeArchive(archive)))).toEqual(flat(archive));
    }),
    { numRuns: 40 },
  ));
