import { lstat, mkdir, writeFile } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { LigandError } from '@ligand/contracts';
import { messageOf } from '@ligand/std/errors';
import { starterFiles } from './starter.js';

/**
 * Writes a starter plugin named after its folder, and returns the paths written, relative to it.
 * If one of those files exists, it writes nothing.
 */
export async function initPlugin(dir: string): Promise<string[]> {
  const files = Object.entries(starterFiles(basename(resolve(dir)).trim() || 'plugin'));
  for (const [path] of files) {
    if (!(await lstat(join(dir, path)).catch(() => undefined))) continue;
    throw new LigandError({
      code: 'file_exists',
      message: `${join(dir, path)} exists already, so nothing was written.`,
      hint: 'Choose a new folder.',
    });
  }
  try {
    for (const [path] of files) await mkdir(dirname(join(dir, path)), { recursive: true });
    for (const [path, text] of files) await writeFile(join(dir, path), text, { flag: 'wx' });
  } catch (cause) {
    throw new LigandError({
      code: 'write_failed',
      message: `The starter could not be written to ${dir}: ${messageOf(cause)}.`,
      hint: 'Choose a folder that you can write to.',
      cause,
    });
  }
  return files.map(([path]) => path);
}
