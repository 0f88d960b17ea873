import { gzipSync } from 'node:zlib';
import { archiveOf, tarOf, type Entries } from '@ligand/testing';
import { expect, test } from 'vitest';
import { readArchive } from './read-archive.js';

test('reads paths as archivers write them, and warns of each link', async () => {
  const long = `${'é'.repeat(100)}.md`;
  const { files, folders, warnings } = await readArchive(
    archiveOf({
      './': { type: 'Directory' },
      './a/b/c.md': 'text',
      soft: { type: 'SymbolicLink', linkpath: '../elsewhere' },
      hard: { type: 'Link', linkpath: 'a/b/c.md' },
      [long]: '',
    }),
  );
  expect([...files.keys()]).toEqual(['a/b/c.md', long]);
  expect([...folders]).toEqual(['a', 'a/b']);
  expect(warnings).toEqual([
    'Skipped the symbolic link "soft" to "../elsewhere".',
    'Skipped the hard link "hard" to "a/b/c.md".',
  ]);
});

const deepFolders = Array.from({ length: 250 }, (_, n) => [`${n}/${'d/'.repeat(90)}f`, '']);

test.each<[string, Entries]>([
  ['outside', { '../x': '' }],
  ['outside', { 'a/../../x': '' }],
  ['outside', { '/x': '' }],
  ['outside', { '..\\x': '' }],
  ['special file', { pipe: { type: 'FIFO' } }],
  ['special file', { device: { type: 'CharacterDevice' } }],
  ['special file', { holes: { type: 'SparseFile' } }],
  ['twice', { a: '', './a': '' }],
  ['twice', { a: '', 'a/b': '' }],
  ['path over 1024', { [`${'abc/'.repeat(300)}f`]: '' }],
  ['name over 255', { ['a'.repeat(256)]: '' }],
  ['more than 100 MiB', { big: { size: 101 * 1024 * 1024 } }],
  ['more than 20000', Object.fromEntries(deepFolders) as Entries],
])('refuses an archive: %s (%#)', async (cause, entries) => {
  await expect(readArchive(archiveOf(entries))).rejects.toThrow(cause);
});

test('stops inflating a gzip bomb at the limit', async () => {
  const tenGibibytes = Buffer.concat(Array<Buffer>(10_240).fill(gzipSync(Buffer.alloc(1 << 20))));
  await expect(readArchive(tenGibibytes)).rejects.toMatchObject({ code: 'plugin_too_large' });
});

const whole = { 'a.md': 'x'.repeat(2000) };

test.each([
  ['not gzip', Buffer.from('<html>')],
  ['not tar', gzipSync('text '.repeat(500))],
  ['a few bytes', gzipSync('text')],
  ['empty', gzipSync('')],
  ['a cut gzip', archiveOf(whole).subarray(0, -10)],
  ['a cut tar', gzipSync(tarOf(whole).subarray(0, 1024))],
  ['compressed twice', gzipSync(archiveOf(whole))],
])('refuses what is %s', async (_, bytes) => {
  await expect(readArchive(bytes)).rejects.toMatchObject({ code: 'invalid_archive' });
});
