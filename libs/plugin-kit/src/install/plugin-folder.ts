import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, open, readdir, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Archive, ArchivedFile } from '@ligand/plugin-archive';
import { syncFolder } from '@ligand/std/fs';

/** Each file waits for the disk, so several are written at once. */
const WRITERS = 8;

/**
 * One plugin's place on disk, for whoever holds its lock.
 *
 * A folder cannot be renamed over another, so the old copy first steps aside as `.previous-<name>`.
 * That name and the plugin's own only ever hold a whole copy: whatever is half written or half
 * removed has a staging name.
 */
export class PluginFolder {
  readonly path: string;
  readonly #parent: string;
  readonly #previous: string;
  readonly #stagingPrefix: string;

  constructor(parent: string, name: string) {
    this.path = join(parent, name);
    this.#parent = parent;
    this.#previous = join(parent, `.previous-${name}`);
    this.#stagingPrefix = `.staging-${name}-`;
  }

  /** Puts the old copy back if a swap stopped half way, and removes all other leftovers. */
  async settle(): Promise<void> {
    if (existsSync(this.#previous))
      await rename(this.#previous, existsSync(this.path) ? this.#stagingPath() : this.path);
    for (const name of await readdir(this.#parent)) {
      if (name.replace(/[0-9a-f]{8}$/, '') === this.#stagingPrefix)
        await rm(join(this.#parent, name), { recursive: true, force: true });
    }
  }

  /** Writes an archive beside the plugin, and gives that folder. */
  async stage({ folders, files }: Archive): Promise<string> {
    const staging = this.#stagingPath();
    const allFolders = [staging, ...[...folders].map((folder) => join(staging, folder))];
    for (const folder of allFolders) await mkdir(folder);
    const queue = files.entries();
    const writers = Array.from({ length: WRITERS }, async () => {
      for (const [path, file] of queue) await writeDurably(join(staging, path), file);
    });
    // After a failure, none may still be writing when the folder is removed.
    await Promise.allSettled(writers);
    await Promise.all(writers);
    for (const folder of allFolders) syncFolder(folder);
    return staging;
  }

  async replaceWith(staging: string): Promise<void> {
    if (existsSync(this.path)) await rename(this.path, this.#previous);
    await rename(staging, this.path);
    syncFolder(this.#parent);
  }

  #stagingPath(): string {
    return join(this.#parent, this.#stagingPrefix + randomBytes(4).toString('hex'));
  }
}

async function writeDurably(path: string, { chunks, isExecutable }: ArchivedFile): Promise<void> {
  const file = await open(path, 'wx', isExecutable ? 0o755 : 0o644);
  try {
    await writeFile(file, chunks);
    await file.sync();
  } finally {
    await file.close();
  }
}
