import { posix } from 'node:path';
import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import { LigandError } from '@ligand/contracts';
import { messageOf } from '@ligand/std/errors';
import { Parser, type ReadEntry } from 'tar';
import { archiveLimits, refusal, tooManyEntries, tooMuchContent, type Archive } from './archive.js';

const MAX_PATH_BYTES = 1024;
const MAX_NAME_BYTES = 255;

const FILE_TYPES = new Set(['File', 'OldFile', 'ContiguousFile']);

/** Reads a gzipped tar in memory, so that a bad one is refused before any of it is on disk. */
export async function readArchive(gzipped: Uint8Array): Promise<Archive> {
  try {
    return readTar(
      await promisify(gunzip)(gzipped, { maxOutputLength: archiveLimits.archiveBytes }),
    );
  } catch (error) {
    if (error instanceof LigandError) throw error;
    if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') throw tooMuchContent();
    throw refusal('invalid_archive', `is not a whole gzipped tar (${messageOf(error)})`);
  }
}

function readTar(tar: Buffer): Archive {
  // The parser would inflate a second layer by itself, past our limit.
  if (tar[0] === 0x1f && tar[1] === 0x8b) throw new Error('it is compressed twice');
  if (tar.length === 0) throw new Error('it is empty');
  const archive: Archive = { folders: new Set(), files: new Map(), warnings: [] };
  let entries = 0;
  let bytes = 0;

  const parser = new Parser({ strict: true, brotli: false, zstd: false });
  parser.on('error', (error: Error) => {
    throw error;
  });
  parser.on('ignoredEntry', (entry: ReadEntry) => {
    throw specialFile(entry);
  });
  parser.on('entry', (entry: ReadEntry) => {
    if ((bytes += entry.size) > archiveLimits.contentBytes) throw tooMuchContent();
    addEntry(archive, entry);
    if (Math.max(++entries, archive.files.size + archive.folders.size) > archiveLimits.entries)
      throw tooManyEntries();
    entry.resume();
  });
  parser.end(tar);

  const clash = [...archive.folders].find((folder) => archive.files.has(folder));
  if (clash) throw repeated(clash);
  return archive;
}

function addEntry({ files, folders, warnings }: Archive, entry: ReadEntry): void {
  const parts = partsOf(entry.path);
  const path = parts.join('/');
  if (entry.type === 'SymbolicLink' || entry.type === 'Link') {
    const kind = entry.type === 'Link' ? 'hard' : 'symbolic';
    warnings.push(`Skipped the ${kind} link ${shown(path)} to ${shown(entry.linkpath ?? '')}.`);
    return;
  }
  if (entry.type !== 'Directory') {
    if (!FILE_TYPES.has(entry.type)) throw specialFile(entry);
    if (files.has(path)) throw repeated(path);
    if (parts.pop() === undefined) throw refusal('invalid_archive', 'has a file with no name');
    const chunks: Buffer[] = [];
    files.set(path, { chunks, isExecutable: ((entry.mode ?? 0) & 0o111) !== 0 });
    entry.on('data', (chunk: Buffer) => chunks.push(chunk));
  }
  if (folders.has(parts.join('/'))) return;
  for (let depth = 1; depth <= parts.length; depth++) folders.add(parts.slice(0, depth).join('/'));
}

function partsOf(path: string): string[] {
  const parts = posix
    .normalize(path)
    .split('/')
    .filter((part) => part && part !== '.');
  // Windows has drives, and takes a backslash for a separator too.
  if (/^([/\\]|[a-z]:[/\\])/i.test(path) || parts.some((part) => part.split('\\').includes('..')))
    throw refusal('unsafe_archive', `has ${shown(path)}, which would land outside the plugin`);
  if (Buffer.byteLength(path) > MAX_PATH_BYTES)
    throw refusal('plugin_too_large', `has a path over ${MAX_PATH_BYTES} bytes: ${shown(path)}`);
  if (parts.some((part) => Buffer.byteLength(part) > MAX_NAME_BYTES))
    throw refusal('plugin_too_large', `has a name over ${MAX_NAME_BYTES} bytes: ${shown(path)}`);
  return parts;
}

const shown = (path: string): string => JSON.stringify(path.slice(0, 200));

const repeated = (path: string): LigandError =>
  refusal('invalid_archive', `has ${shown(path)} twice`);

const specialFile = ({ path, type }: ReadEntry): LigandError =>
  refusal('unsafe_archive', `has the special file ${shown(path)} (${type})`);
