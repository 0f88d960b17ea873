import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { LigandError } from '@ligand/contracts';
import { checkSha256, treeHash, type FileDigest } from '@ligand/contracts/formats';
import { messageOf } from '@ligand/std/errors';

export interface PluginHash {
  readonly sha256: string;
  /** Why an archive of this folder may have another hash. */
  readonly warnings: readonly string[];
}

/** The tree hash of a plugin's folder: every regular file but the top-level `plugin.yaml`. */
export async function hashPlugin(dir: string): Promise<PluginHash> {
  const files: FileDigest[] = [];
  const warnings: string[] = [];

  async function visit(prefix: string): Promise<void> {
    for (const entry of await readdir(prefix ? join(dir, prefix) : dir, { withFileTypes: true })) {
      const path = prefix + entry.name;
      const shown = JSON.stringify(path);
      if (entry.name === '.git')
        warnings.push(`${shown} counts in the hash, but archives omit it. Hash a clean export.`);
      if (entry.isDirectory()) await visit(`${path}/`);
      else if (entry.isFile()) files.push([path, await digestOf(join(dir, path))]);
      else {
        const kind = entry.isSymbolicLink() ? 'a symbolic link' : 'a special file';
        warnings.push(`${shown} is ${kind}, so it is not hashed and will not be installed.`);
      }
    }
  }

  try {
    await visit('');
  } catch (cause) {
    throw new LigandError({
      code: 'plugin_unreadable',
      message: `${dir} is not a directory that can be read in full (${messageOf(cause)}).`,
      hint: "Give the plugin's folder, and check that you may read its files.",
      cause,
    });
  }
  return { sha256: await treeHash(files), warnings };
}

/**
 * Whether a plugin's folder has this tree hash. Upper-case digits never match. Rejects with
 * `invalid_sha256` unless `expected` is a string of 64 hex digits.
 */
export async function verifyPluginSha256(dir: string, expected: string): Promise<boolean> {
  return checkSha256(expected) === (await hashPlugin(dir)).sha256;
}

async function digestOf(file: string): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(file)) hash.update(chunk as Buffer);
  return hash.digest('hex');
}
