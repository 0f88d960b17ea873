import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { LigandError } from '@ligand/contracts';
import { messageOf } from '@ligand/std/errors';
import {
  closingLine,
  entry,
  FORMAT_VERSION,
  header,
  signature,
  type Entry,
  type Header,
} from './format.js';

const NEWLINE = 0x0a;

/** Hands each entry to `use`. Only its return, after the last of them, shows that the file is whole. */
export async function readBackup(
  file: string,
  use: (entry: Entry) => Promise<void> | void = () => undefined,
): Promise<Header> {
  const records = recordsOf(file);
  for (;;) {
    const next = await records.next();
    if (next.done) return next.value;
    try {
      await use(next.value);
    } catch (error) {
      await records.throw(error).catch(() => undefined);
      throw error;
    }
  }
}

async function* recordsOf(file: string): AsyncGenerator<Entry, Header> {
  const hash = createHash('sha256');
  let first: Header | undefined;
  // One line behind, as the last is the checksum.
  let held: string | undefined;
  try {
    for await (const line of linesOf(file)) {
      if (!first) {
        first = readHeader(file, line);
        hash.update(line);
        continue;
      }
      if (held !== undefined) {
        hash.update(held);
        yield entry.parse(JSON.parse(held));
      }
      held = line;
    }
  } catch (error) {
    if (error instanceof LigandError) throw error;
    throw (error as NodeJS.ErrnoException).syscall ? unreadable(file, error) : damaged(file);
  }
  if (!first || held !== closingLine(hash.digest('hex'))) throw damaged(file);
  return first;
}

function readHeader(file: string, line: string): Header {
  const json: unknown = JSON.parse(line);
  const { version } = signature.parse(json);
  if (version > FORMAT_VERSION) throw tooNew(file, `its format, version ${version}`);
  return header.parse(json);
}

/** Split by bytes: `readline` also ends a line at characters that JSON leaves unescaped. */
async function* linesOf(file: string): AsyncGenerator<string> {
  // A failure of either stream reaches the loop.
  const chunks = pipeline(createReadStream(file), createGunzip(), () => undefined);
  let parts: Buffer[] = [];
  for await (let chunk of chunks as AsyncIterable<Buffer>) {
    for (let end; (end = chunk.indexOf(NEWLINE) + 1) > 0; chunk = chunk.subarray(end)) {
      yield Buffer.concat([...parts, chunk.subarray(0, end)]).toString();
      parts = [];
    }
    if (chunk.length > 0) parts.push(chunk);
  }
  if (parts.length > 0) yield Buffer.concat(parts).toString();
}

export function tooNew(file: string, unknown: string): LigandError {
  return new LigandError({
    code: 'backup_too_new',
    message: `${file} was written by a newer Ligand: this version does not know ${unknown}.`,
    hint: 'Upgrade Ligand. Nothing was changed.',
  });
}

function damaged(file: string): LigandError {
  return new LigandError({
    code: 'backup_damaged',
    message: `${file} is cut short, was altered, or is not a hub backup.`,
    hint: 'Use a file exactly as `ligand hub backup` wrote it. Nothing was changed.',
  });
}

function unreadable(file: string, cause: unknown): LigandError {
  return new LigandError({
    code: 'backup_unreadable',
    message: `Could not read ${file}: ${messageOf(cause)}.`,
    hint: 'Check the path, and that you may read the file.',
    cause,
  });
}
