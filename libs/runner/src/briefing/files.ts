import { existsSync, readFileSync } from 'node:fs';
import { mkdir, rm, writeFile } from 'node:fs/promises';
import { dirname, join, resolve, sep } from 'node:path';
import type { Membership } from '@ligand/contracts';
import { decodeText } from '@ligand/std/text';

/** The most that the route lists at once. */
const DEPTH = 5;
const READS_AT_ONCE = 8;

/** Makes `dir` a copy of the workspace's files, and gives their number. */
export async function mirrorFiles(
  { api, id }: Membership,
  dir: string,
  signal: AbortSignal,
): Promise<number> {
  async function list(path?: string, level = 0): Promise<string[]> {
    const entries = await api.files.list({ params: { id }, query: { path, depth: DEPTH }, signal });
    const found: string[] = [];
    for (const entry of entries) {
      const whole = path ? `${path}/${entry.path}` : entry.path;
      if (!entry.dir) found.push(whole);
      else if (whole.split('/').length === level + DEPTH)
        found.push(...(await list(whole, level + DEPTH)));
    }
    return found;
  }
  // The paths are a server's word, and a backslash is a separator on Windows.
  const paths = (await list()).filter((path) => resolve(dir, path).startsWith(dir + sep));
  const files = new Map<string, string>();
  for (let start = 0; start < paths.length; start += READS_AT_ONCE) {
    const reads = paths.slice(start, start + READS_AT_ONCE).map(async (path) => {
      files.set(path, (await api.files.read({ params: { id, path }, signal })).content);
    });
    await Promise.all(reads);
  }

  await rm(dir, { recursive: true, force: true });
  for (const [path, content] of files) {
    await mkdir(dirname(join(dir, path)), { recursive: true, mode: 0o700 });
    await writeFile(join(dir, path), content);
  }
  return files.size;
}

/** Empty when there is no such file. */
export const readText = (path: string): string =>
  existsSync(path) ? decodeText(readFileSync(path), path) : '';
