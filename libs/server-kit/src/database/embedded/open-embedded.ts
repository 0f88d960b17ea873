import { mkdir } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { LigandError } from '@ligand/contracts';
import { messageOf } from '@ligand/std/errors';
import { syncFolder, type Unlock } from '@ligand/std/fs';
import { CLUSTER_FOLDER, ensureCluster } from './cluster.js';
import { EngineFault } from './engine-fault.js';
import { startEngine } from './engine.js';
import { lockFolder } from './folder-lock.js';
import { EmbeddedPool } from './pool.js';

/** PGlite in `dataDir`, which is ours alone until the pool ends. */
export async function openEmbedded(
  dataDir: string,
  name: string,
  onError: (error: unknown) => void = () => undefined,
): Promise<EmbeddedPool> {
  const folder = resolve(dataDir);
  let unlock: Unlock | undefined;
  try {
    await createFolder(folder);
    unlock = await lockFolder(folder, name);
    const cluster = join(folder, CLUSTER_FOLDER);
    await ensureCluster(cluster);
    return new EmbeddedPool(await startEngine(cluster), { folder, unlock, onError });
  } catch (error) {
    await unlock?.();
    if (error instanceof LigandError && !(error instanceof EngineFault)) throw error;
    const reason = error instanceof EngineFault ? error.reason : messageOf(error);
    throw new LigandError({
      code: 'data_folder_unusable',
      message: `Could not open the database in ${folder}: ${reason}.`,
      hint: 'Check that this is a writable folder on a local disk with free space. If the database is damaged, restore a backup into a new folder.',
      cause: error,
    });
  }
}

/** The names of the folders that it makes survive a power cut. */
async function createFolder(folder: string): Promise<void> {
  const first = await mkdir(folder, { recursive: true, mode: 0o700 });
  if (first === undefined) return;
  for (let made = folder; made.length >= first.length; made = dirname(made)) {
    syncFolder(dirname(made));
  }
}
