import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { hasCode } from '../errors/thrown.js';

const DRAFT_SUFFIX = '.draft';
const ABANDONED_AFTER_MS = 60 * 60 * 1000;

/** Puts a private file in place, whole or not at all. */
export function replaceFile(path: string, content: string): void {
  publish(path, [content], fs.renameSync);
}

/** As {@link replaceFile}, but a file that is already there wins. */
export function createFile(path: string, chunks: Iterable<string | Uint8Array>): void {
  try {
    publish(path, chunks, fs.linkSync);
  } catch (error) {
    if (!hasCode(error, 'EEXIST')) throw error;
  }
}

function publish(
  path: string,
  chunks: Iterable<string | Uint8Array>,
  place: typeof fs.linkSync,
): void {
  const draft = `${path}.${randomUUID()}${DRAFT_SUFFIX}`;
  try {
    const fd = fs.openSync(draft, 'wx', 0o600);
    try {
      for (const chunk of chunks) fs.writeFileSync(fd, chunk);
      fs.fsyncSync(fd);
    } finally {
      fs.closeSync(fd);
    }
    place(draft, path);
    syncFolder(dirname(path));
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

/** Makes the names in a folder survive a power cut. Windows has no such call. */
export function syncFolder(dir: string): void {
  if (process.platform === 'win32') return;
  const fd = fs.openSync(dir, 'r');
  try {
    fs.fsyncSync(fd);
  } finally {
    fs.closeSync(fd);
  }
}

/** Removes what killed processes were writing. A young draft may still have a writer. */
export function removeAbandonedDrafts(dir: string): void {
  for (const name of fs.readdirSync(dir).filter((name) => name.endsWith(DRAFT_SUFFIX))) {
    const path = join(dir, name);
    const stats = fs.statSync(path, { throwIfNoEntry: false });
    if (stats && Date.now() - stats.mtimeMs > ABANDONED_AFTER_MS) fs.rmSync(path, { force: true });
  }
}
