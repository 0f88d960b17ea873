import { badRequest, conflict, tooLarge } from '@ligand/server-kit';
import { byteLength } from '@ligand/std/text';

/** The text of each file, by its relative path. */
export type Files = Readonly<Record<string, string>>;

const MIB = 1024 * 1024;
const MOST_PATH_BYTES = 1024;
const MOST_FILES = 2000;
const MOST_BYTES = 32 * MIB;

export const shown = (path: string): string => JSON.stringify(path.slice(0, 200));

/** The one spelling of a path: no `.` and no empty part. */
export const plainPath = (path: string): string =>
  path
    .split('/')
    .filter((part) => part && part !== '.')
    .join('/');

/** The plain form of a path, or a 400 for one that names no file. */
export function cleanPath(path: string): string {
  const clean = plainPath(path);
  if (!clean || path.startsWith('/') || path.includes('..') || /[\\\p{Cc}\p{Cs}]/u.test(path)) {
    throw badRequest(
      `${shown(path)} is not the relative path of a file.`,
      'Write it like skills/review/SKILL.md, with no "..", backslash or control character.',
    );
  }
  if (byteLength(clean) > MOST_PATH_BYTES)
    throw badRequest(`The path ${shown(path)} is over ${MOST_PATH_BYTES} bytes.`, 'Shorten it.');
  return clean;
}

/** The bytes of each file, by its clean path. */
export function encodeFiles(files: Files): Map<string, Buffer> {
  const encoded = new Map<string, Buffer>();
  for (const [given, text] of Object.entries(files)) {
    const path = cleanPath(given);
    if (encoded.has(path)) throw badRequest(`${shown(path)} is given twice.`, 'Keep one of them.');
    if (/\p{Cs}/u.test(text))
      throw badRequest(`${shown(path)} holds half of a surrogate pair.`, 'Send whole characters.');
    encoded.set(path, Buffer.from(text));
  }
  return encoded;
}

/** The folders above a path, outermost first. */
export function foldersOf(path: string): string[] {
  return [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index));
}

/** Refuses a set of files, given as sizes by path, that is too large or that no disk could hold. */
export function checkTree(sizes: ReadonlyMap<string, number>): void {
  const bytes = [...sizes.values()].reduce((sum, size) => sum + size, 0);
  if (sizes.size > MOST_FILES || bytes > MOST_BYTES) {
    throw tooLarge(
      `A workspace holds at most ${MOST_FILES} files and ${MOST_BYTES / MIB} MiB.`,
      'Nothing was written. Delete some files, or send fewer.',
    );
  }
  for (const path of sizes.keys()) {
    const clash = foldersOf(path).find((folder) => sizes.has(folder));
    if (clash === undefined) continue;
    throw conflict(
      `${shown(clash)} cannot be both a file and the folder of ${shown(path)}.`,
      'Nothing was written. Delete one of them, or choose another path.',
    );
  }
}
