import { existsSync } from 'node:fs';
import { appendFile, copyFile, mkdir, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { LigandError } from '@ligand/contracts';
import { hasCode } from '@ligand/std/errors';
import { tryLock, waitForLock } from '@ligand/std/fs';
import { CLUSTER_FOLDER } from './cluster.js';

const COPY_LOCK = 'copy-lock';
const CONTROL_FILE = join('global', 'pg_control');
const LOG_FOLDER = 'pg_wal';
const MOST_ATTEMPTS = 5;

/** While a data folder is being copied, its engine puts off checkpoints. */
export async function isBeingCopied(dataDir: string): Promise<boolean> {
  const lock = join(dataDir, COPY_LOCK);
  if (!existsSync(lock)) return false;
  // On a full disk no lock can be made, and a checkpoint is what frees space.
  const attempt = await tryLock(lock).catch(() => undefined);
  if (attempt && 'unlock' in attempt) await attempt.unlock();
  return attempt !== undefined && 'heldBy' in attempt;
}

/**
 * Copies the embedded database of a running server into a throwaway data folder, without holding
 * the server up. As with PostgreSQL's base backups, the log is copied last: opening the copy
 * replays it from the last checkpoint, which mends the pages that were caught while changing.
 */
export async function copyEmbeddedDatabase(dataDir: string, scratchDir: string): Promise<void> {
  const [from, to] = [join(dataDir, CLUSTER_FOLDER), join(scratchDir, CLUSTER_FOLDER)];
  const unlock = await waitForLock(join(dataDir, COPY_LOCK));
  try {
    for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
      const control = await readFile(join(from, CONTROL_FILE));
      await rm(to, { recursive: true, force: true });
      await copyTree(from, to, LOG_FOLDER);
      await copyTree(join(from, LOG_FOLDER), join(to, LOG_FOLDER));
      // A checkpoint that was under way, or a restart, may have removed log that the copy needs.
      if (!control.equals(await readFile(join(from, CONTROL_FILE)))) continue;
      await writeFile(join(to, CONTROL_FILE), control);
      await markAsThrowaway(scratchDir);
      return;
    }
  } finally {
    await unlock();
  }
  throw new LigandError({
    code: 'database_unavailable',
    message: `The database in ${dataDir} kept changing while it was copied.`,
    hint: 'Try again, or stop the server first.',
    retryable: true,
  });
}

/** For a short-lived data folder. It does not sync, and has a small cache, as clearing one is half of a start. */
export function markAsThrowaway(dataDir: string): Promise<void> {
  const settings = 'fsync = off\nshared_buffers = 4MB\n';
  return appendFile(join(dataDir, CLUSTER_FOLDER, 'postgresql.auto.conf'), settings);
}

async function copyTree(from: string, to: string, except?: string): Promise<void> {
  await mkdir(to, { recursive: true, mode: 0o700 });
  const entries = await readdir(from, { withFileTypes: true });
  // In order, so that no log segment is copied before the one that leads to it.
  for (const entry of entries.sort((one, other) => (one.name < other.name ? -1 : 1))) {
    if (entry.name === except) continue;
    const copy = entry.isDirectory() ? copyTree : copyFile;
    await copy(join(from, entry.name), join(to, entry.name)).catch((error: unknown) => {
      // The file of a dropped table.
      if (!hasCode(error, 'ENOENT')) throw error;
    });
  }
}
