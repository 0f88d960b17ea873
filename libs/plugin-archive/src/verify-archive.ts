import { createHash } from 'node:crypto';
import { LigandError } from '@ligand/contracts';
import { checkSha256, CLAUDE_MANIFEST, parseYaml, treeHash } from '@ligand/contracts/formats';
import { messageOf } from '@ligand/std/errors';
import { isRecord } from '@ligand/std/json';
import type { Archive, ArchivedFile } from './archive.js';

export const MANIFEST = 'plugin.yaml';

type Manifest = Record<string, unknown> & { sha256?: string };

/** The hashes that a caller requires, in hex. */
interface Expected {
  readonly tree?: string;
  /** The digest of `plugin.yaml` itself. */
  readonly manifest?: string;
}

export interface Verified {
  /** The tree hash. */
  readonly sha256: string;
  /** Empty for a plugin that has none. */
  readonly manifest: Manifest;
}

/** Checks an archive against the caller's hashes and its manifest's. Throws `sha256_mismatch`. */
export async function verifyArchive({ files }: Archive, given: Expected = {}): Promise<Verified> {
  const file = files.get(MANIFEST);
  compare(
    `The sha256 of ${MANIFEST}`,
    file ? digestOf(file) : 'missing',
    'you gave',
    given.manifest,
  );
  const name = file ? MANIFEST : CLAUDE_MANIFEST;
  const found = files.get(name);
  const manifest = found ? parseManifest(Buffer.concat(found.chunks), name) : {};
  const sha256 = await treeHash([...files].map(([path, content]) => [path, digestOf(content)]));
  compare("The plugin's sha256", sha256, 'you gave', given.tree);
  compare("The plugin's sha256", sha256, `${MANIFEST} declares`, manifest.sha256);
  return { sha256, manifest };
}

/** The fields of a `plugin.yaml`, or of Claude Code's manifest in the same words. Throws `invalid_manifest`. */
export function parseManifest(bytes: Uint8Array, name: string = MANIFEST): Manifest {
  try {
    const manifest = parseYaml(bytes).value ?? {};
    if (!isRecord(manifest)) throw new Error('It is not a mapping of fields.');
    if (name === CLAUDE_MANIFEST) {
      const { version, description, author, keywords: tags } = manifest;
      return {
        name: manifest.name,
        version,
        description,
        tags,
        author: isRecord(author) ? author.name : author,
      };
    }
    if ('sha256' in manifest) checkSha256(manifest.sha256, 'Its sha256');
    return manifest;
  } catch (cause) {
    throw new LigandError({
      code: 'invalid_manifest',
      message: `The plugin's ${name} cannot be used. ${messageOf(cause)}`,
      hint: 'Nothing was installed. Its author can find the fault with `ligand plugin validate`.',
      cause,
    });
  }
}

function compare(subject: string, actual: string, claim: string, expected?: string): void {
  if (expected === undefined || expected === actual) return;
  throw new LigandError({
    code: 'sha256_mismatch',
    message: `${subject} is ${actual}, but ${claim} ${expected}.`,
    hint:
      expected.toLowerCase() === actual
        ? 'Write the hash in lower case.'
        : "Nothing was installed. Check the source and the hash with the plugin's author.",
  });
}

function digestOf({ chunks }: ArchivedFile): string {
  return chunks.reduce((hash, chunk) => hash.update(chunk), createHash('sha256')).digest('hex');
}
