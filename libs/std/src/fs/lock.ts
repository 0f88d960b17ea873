import { randomBytes } from 'node:crypto';
import { mkdir, readdir, readFile, rename, rm, rmdir, writeFile } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join, parse } from 'node:path';
import { codeOf } from '../errors/thrown.js';
import { pause } from '../time/pause.js';
import { isAlive, openLivenessSocket } from './liveness-socket.js';

export type Unlock = () => Promise<void>;

/** The lock, or else a description of the live process that has it. */
export type LockAttempt = { readonly unlock: Unlock } | { readonly heldBy: string };

const MAX_ATTEMPTS = 20;
const RETRY_MS = 200;

/**
 * Takes the lock at `path`, whose folder must exist. A holder that died loses it at once, and one
 * that is merely busy never does.
 *
 * The lock is a folder with its holder's liveness socket and description. It is renamed into place,
 * which works only while no other is there. Its files carry an id that is used once, so a process
 * that clears away a dead holder cannot remove the files of one that got there first.
 */
export async function tryLock(path: string, holder = 'a Ligand process'): Promise<LockAttempt> {
  const id = randomBytes(6).toString('hex');
  const draft = `${path}.${id}`;
  const description = `${holder} (pid ${process.pid} on ${hostname()}, since ${new Date().toISOString()})`;
  let closeSocket: (() => void) | undefined;
  let isTaken = false;

  await mkdir(draft, { mode: 0o700 });
  try {
    await writeFile(join(draft, `${id}.txt`), description, { mode: 0o600 });
    closeSocket = await openLivenessSocket(draft, id);
    const heldBy = await moveIntoPlace(draft, path);
    if (heldBy !== undefined) return { heldBy };
    isTaken = true;
  } finally {
    if (!isTaken) {
      closeSocket?.();
      await rm(draft, { recursive: true, force: true });
    }
  }
  return {
    async unlock() {
      closeSocket();
      const ours = (await filesIn(path)).filter((file) => file.startsWith(id));
      await clear(path, ours);
    },
  };
}

/** Waits for the lock at `path`. `onWait` is called once, if another process has it. */
export async function waitForLock(
  path: string,
  signal?: AbortSignal,
  onWait?: () => void,
): Promise<Unlock> {
  for (let tries = 0; ; tries++) {
    const attempt = await tryLock(path);
    if ('unlock' in attempt) return attempt.unlock;
    if (tries === 0) onWait?.();
    await pause(RETRY_MS, signal);
  }
}

/** Gives the description of the live holder, if there is one. */
async function moveIntoPlace(draft: string, lock: string): Promise<string | undefined> {
  for (let attempt = 1; ; attempt++) {
    try {
      await rename(draft, lock);
      return undefined;
    } catch (error) {
      if (attempt === MAX_ATTEMPTS) throw error;
    }
    const files = await filesIn(lock);
    for (const id of new Set(files.map((file) => parse(file).name))) {
      if (await isAlive(lock, id))
        return readFile(join(lock, `${id}.txt`), 'utf8').catch(() => 'another process');
    }
    await clear(lock, files);
  }
}

async function filesIn(lock: string): Promise<string[]> {
  try {
    return await readdir(lock);
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return [];
    throw error;
  }
}

async function clear(lock: string, files: readonly string[]): Promise<void> {
  await Promise.all(files.map((file) => rm(join(lock, file), { force: true })));
  // This fails, as it should, if the next holder has already moved in.
  await rmdir(lock).catch(() => undefined);
}
