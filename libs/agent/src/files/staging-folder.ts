import fs from 'node:fs';
import { join } from 'node:path';
import { safeFileName } from '@ligand/contracts/internal/wire';
import { createFile, syncFolder } from '@ligand/std/fs';
import { inStateDir } from '../state/state-dir.js';

const KEPT_MS = 7 * 24 * 60 * 60 * 1000;
const DRAFT = /\.[\da-f-]{36}\.draft$/;

export interface StagedFile {
  path: string;
  size: number;
}

/**
 * The files that a workspace has received, each at `files/KEY/NAME`. The key follows from the
 * file's URI, so every process finds it with no index, before and after a restart.
 */
export class StagingFolder {
  readonly #workspaceDir: string;
  readonly #root: string;

  constructor(workspaceDir: string) {
    this.#workspaceDir = workspaceDir;
    this.#root = join(workspaceDir, 'files');
  }

  find(key: string): StagedFile | undefined {
    const dir = join(this.#root, key);
    if (!isFolder(this.#root) || !isFolder(dir)) return undefined;
    for (const name of fs.readdirSync(dir).filter((name) => !DRAFT.test(name))) {
      const path = join(dir, name);
      const stats = fs.lstatSync(path, { throwIfNoEntry: false });
      if (stats?.isFile()) return { path, size: stats.size };
    }
    return undefined;
  }

  /** The file is whole and on disk when this returns. One that is already there wins. */
  save(key: string, name: string, bytes: Uint8Array): void {
    inStateDir(this.#workspaceDir, () => {
      const dir = join(this.#root, key);
      for (const folder of [this.#root, dir]) {
        fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
        if (!isFolder(folder)) throw new Error(`${folder} is a link`);
      }
      createFile(join(dir, safeFileName(name).replace(DRAFT, '$&_')), [bytes]);
      if (!this.find(key)) throw new Error(`something other than a file is in ${dir}`);
      for (const folder of [this.#root, this.#workspaceDir]) syncFolder(folder);
    });
  }

  /** Renews the files that are needed, and removes those that have not been for a week. */
  sweep(needed: ReadonlySet<string>): void {
    if (!isFolder(this.#root)) return;
    const now = new Date();
    for (const key of fs.readdirSync(this.#root)) {
      const dir = join(this.#root, key);
      const stats = fs.lstatSync(dir, { throwIfNoEntry: false });
      if (!stats) continue;
      if (needed.has(key)) fs.lutimesSync(dir, now, now);
      else if (+now - stats.mtimeMs > KEPT_MS) fs.rmSync(dir, { recursive: true, force: true });
    }
  }
}

/** A link to a folder is not one. */
const isFolder = (path: string): boolean =>
  fs.lstatSync(path, { throwIfNoEntry: false })?.isDirectory() === true;
