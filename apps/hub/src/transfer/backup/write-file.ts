import { createHash, randomUUID } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { LigandError } from '@ligand/contracts';
import { messageOf } from '@ligand/std/errors';
import { closingLine, type Entry, type Header } from './format.js';

/** Writes aside and then renames, so that `file` is either as it was or a whole backup. */
export async function writeBackup(
  file: string,
  header: Header,
  entries: AsyncIterable<Entry> | Iterable<Entry>,
): Promise<void> {
  const draft = `${file}.${randomUUID()}.partial`;
  try {
    const output = createWriteStream(draft, { flags: 'wx', mode: 0o600, flush: true });
    await pipeline(linesOf(header, entries), createGzip(), output);
    await rename(draft, file);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw new LigandError({
      code: 'backup_failed',
      message: `Could not save ${file}: ${messageOf(error)}.`,
      hint: 'Name a file in a folder that exists, is writable and has free space. An earlier backup of that name is unchanged.',
      cause: error,
    });
  }
}

async function* linesOf(
  header: Header,
  entries: AsyncIterable<Entry> | Iterable<Entry>,
): AsyncGenerator<string> {
  const hash = createHash('sha256');
  const lineOf = (value: object): string => {
    const line = `${JSON.stringify(value)}\n`;
    hash.update(line);
    return line;
  };
  yield lineOf(header);
  for await (const entry of entries) yield lineOf(entry);
  yield closingLine(hash.digest('hex'));
}
