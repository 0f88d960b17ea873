import { mkdir } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { PGlite } from '@electric-sql/pglite';
import { vector } from '@electric-sql/pglite-pgvector';
import { LigandError } from '@ligand/contracts';
import { messageOf } from '@ligand/std/errors';
import type { Unlock } from '@ligand/std/fs';
import type { PostgresPool } from 'kysely';
import { CLUSTER_FOLDER, ensureCluster } from './cluster.js';
import { SESSION_SETTINGS } from './column-parsers.js';
import { embeddedPool } from './embedded-pool.js';
import { lockFolder } from './folder-lock.js';

/** PGlite in `dataDir`, which is ours alone until the pool ends. */
export async function openEmbedded(
  dataDir: string,
  name: string,
  onError?: (error: unknown) => void,
): Promise<PostgresPool> {
  const folder = resolve(dataDir);
  let unlock: Unlock | undefined;
  try {
    await mkdir(folder, { recursive: true, mode: 0o700 });
    unlock = await lockFolder(folder, name);
    const cluster = join(folder, CLUSTER_FOLDER);
    await ensureCluster(cluster);
    const pool = await embeddedPool(() => startEngine(cluster), onError);
    return { connect: () => pool.connect(), end: () => pool.end().finally(unlock) };
  } catch (error) {
    await unlock?.();
    if (error instanceof LigandError) throw error;
    throw new LigandError({
      code: 'data_folder_unusable',
      message: `Could not open the database in ${folder}: ${messageOf(error)}.`,
      hint: 'Check that this is a writable folder on a local disk with free space. If the database is damaged, restore a backup into a new folder.',
      cause: error,
    });
  }
}

async function startEngine(cluster: string): Promise<PGlite> {
  const pglite = await PGlite.create(cluster, { extensions: { vector } });
  await pglite.exec(SESSION_SETTINGS);
  return pglite;
}
