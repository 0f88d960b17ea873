import { LigandError } from '../errors.js';

/** A file's path from the plugin's root, with `/`, and the lower-case hex SHA-256 of its content. */
export type FileDigest = readonly [path: string, sha256: string];

/** The manifest holds the hash, so the hash cannot cover it. */
const MANIFEST = 'plugin.yaml';

/** The hash of a plugin, from the digests of its regular files in any order. */
export async function treeHash(files: Iterable<FileDigest>): Promise<string> {
  const digest = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(encodeTree(files)));
  return Array.from(new Uint8Array(digest), (byte) => hex(byte, 2)).join('');
}

/** The ASCII text that is hashed. */
export function encodeTree(files: Iterable<FileDigest>): string {
  const pairs = [...files]
    .filter(([path]) => path !== MANIFEST)
    .sort(([a], [b]) => compareCodePoints(a, b))
    .map(([path, digest]) => `[${quote(path)}, ${quote(digest)}]`);
  return `[${pairs.join(', ')}]`;
}

/** Gives back 64 hex digits, and throws `invalid_sha256` for anything else. */
export function checkSha256(value: unknown, subject = 'The expected sha256'): string {
  if (typeof value === 'string' && /^[0-9a-f]{64}$/i.test(value)) return value;
  throw new LigandError({
    code: 'invalid_sha256',
    message: `${subject} is not a string of 64 hex digits.`,
    hint: 'Use the hash that `ligand plugin hash DIR` prints.',
  });
}

const hex = (value: number, width: number): string => value.toString(16).padStart(width, '0');

/** A JSON string with nothing but ASCII in it. */
export const quote = (text: string): string =>
  JSON.stringify(text).replace(/[^ -~]/g, (unit) => `\\u${hex(unit.charCodeAt(0), 4)}`);

/** The default order compares UTF-16 units, which puts an emoji before U+E000. */
export function compareCodePoints(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}
