import { lstat, readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { archiveLimits, tooManyEntries, tooMuchContent, type Archive } from './archive.js';

/** Reads a plugin's folder as its archive would hold it: without links, special files or `.git`. */
export async function readFolder(dir: string): Promise<Archive> {
  const archive: Archive = { folders: new Set(), files: new Map(), warnings: [] };
  let entries = 0;
  let bytes = 0;

  async function visit(prefix: string): Promise<void> {
    for (const name of (await readdir(join(dir, prefix))).sort()) {
      if (name === '.git') continue;
      if (++entries > archiveLimits.entries) throw tooManyEntries();
      const path = prefix + name;
      const entry = await lstat(join(dir, path));
      if (entry.isDirectory()) {
        archive.folders.add(path);
        await visit(`${path}/`);
      } else if (entry.isFile()) {
        if ((bytes += entry.size) > archiveLimits.contentBytes) throw tooMuchContent();
        const chunks = [await readFile(join(dir, path))];
        archive.files.set(path, { chunks, isExecutable: (entry.mode & 0o111) !== 0 });
      } else archive.warnings.push(`Skipped ${JSON.stringify(path)}, which is no regular file.`);
    }
  }

  await visit('');
  return archive;
}
