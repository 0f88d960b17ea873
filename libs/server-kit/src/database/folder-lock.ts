import { randomBytes } from 'node:crypto';
import { mkdir, readdir, readFile, rename, rm, rmdir, writeFile } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join, parse } from 'node:path';
import { LigandError } from '@ligand/contracts';
import { isBeaconLit, lightBeacon } from './beacon.js';
import { codeOf } from './errors.js';

export type Unlock = () => Promise<void>;

const MAX_ATTEMPTS = 20;

/**
 * Takes `folder` for this process, or says who has it.
 *
 * The lock is a folder with its holder's beacon and description. It is renamed into place, which
 * works only while no other is there. Its files carry an id that is used once, so a starter that
 * clears away a dead holder cannot remove the files of one that got there first.
 */
export async function lockFolder(folder: string, name: string): Promise<Unlock> {
  const id = randomBytes(6).toString('hex');
  const lock = join(folder, 'lock');
  const draft = `${lock}.${id}`;
  const holder = `a Ligand ${name} process (pid ${process.pid} on ${hostname()}, since ${new Date().toISOString()})`;

  await mkdir(draft);
  let putOut: (() => void) | undefined;
  try {
    await writeFile(join(draft, `${id}.txt`), holder);
    putOut = await lightBeacon(draft, id);
    await moveIntoPlace(draft, lock);
  } catch (error) {
    putOut?.();
    await rm(draft, { recursive: true, force: true });
    throw error;
  }
  return async () => {
    putOut();
    const ours = (await filesIn(lock)).filter((file) => file.startsWith(id));
    await clear(lock, ours);
  };
}

async function moveIntoPlace(draft: string, lock: string): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    try {
      await rename(draft, lock);
      return;
    } catch (error) {
      if (attempt === MAX_ATTEMPTS) throw error;
    }
    const files = await filesIn(lock);
    for (const id of new Set(files.map((file) => parse(file).name))) {
      if (await isBeaconLit(lock, id)) throw await heldBy(lock, id);
    }
    await clear(lock, files);
  }
}

async function heldBy(lock: string, id: string): Promise<LigandError> {
  const holder = await readFile(join(lock, `${id}.txt`), 'utf8').catch(() => 'another process');
  return new LigandError({
    code: 'data_folder_locked',
    message: `The data folder ${parse(lock).dir} is in use by ${holder}.`,
    hint: 'Stop that process, or choose another data folder.',
  });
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
