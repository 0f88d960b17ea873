import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { LigandError } from '@ligand/contracts';
import { checkSha256, parseYaml } from '@ligand/contracts/formats';
import { isRecord, messageOf } from '@ligand/contracts/internal';
import { hashPlugin } from '../hash/hash-plugin.js';

/** Gives a folder's tree hash, once it agrees with the caller's and with the manifest's. */
export async function verifyStaged(dir: string, given: string | undefined): Promise<string> {
  const claims = { 'you gave': given, 'plugin.yaml declares': await declaredHash(dir) };
  const { sha256 } = await hashPlugin(dir);
  for (const [claim, expected] of Object.entries(claims)) {
    if (expected === undefined || expected === sha256) continue;
    throw new LigandError({
      code: 'sha256_mismatch',
      message: `The plugin's sha256 is ${sha256}, but ${claim} ${expected}.`,
      hint:
        expected.toLowerCase() === sha256
          ? 'Write the hash in lower case.'
          : "Nothing was installed. Check the source and the hash with the plugin's author.",
    });
  }
  return sha256;
}

async function declaredHash(dir: string): Promise<string | undefined> {
  const file = join(dir, 'plugin.yaml');
  if (!existsSync(file)) return undefined;
  try {
    const manifest = parseYaml(await readFile(file)).value ?? {};
    if (!isRecord(manifest)) throw new Error('It is not a mapping of fields.');
    return 'sha256' in manifest ? checkSha256(manifest.sha256, 'Its sha256') : undefined;
  } catch (cause) {
    throw new LigandError({
      code: 'invalid_manifest',
      message: `The plugin's plugin.yaml cannot be used. ${messageOf(cause)}`,
      hint: 'Nothing was installed. Its author can find the fault with `ligand plugin validate`.',
      cause,
    });
  }
}
