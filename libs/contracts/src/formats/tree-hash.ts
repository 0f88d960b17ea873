import { LigandError } from '@ligand/std/errors';
import { sortedJson } from '@ligand/std/json';
import { compareCodePoints } from '@ligand/std/text';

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
    .map(([path, digest]) => `[${sortedJson(path)}, ${sortedJson(digest)}]`);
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
