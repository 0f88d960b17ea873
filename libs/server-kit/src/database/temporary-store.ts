import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { cp, mkdir, mkdtemp, readFile, rm } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { codeOf } from '@ligand/std/errors';
import { CLUSTER_FOLDER, ensureCluster } from './cluster.js';
import { lockFolder } from './folder-lock.js';

export interface TemporaryStore {
  readonly dataDir: string;
  readonly url: string | undefined;
  /** Deletes the folder and the database. */
  dispose(): Promise<void>;
}

/** An empty store for a test: on the server at `LIGAND_TEST_DATABASE_URL` if set, else embedded. */
export async function temporaryStore(): Promise<TemporaryStore> {
  const dataDir = await mkdtemp(join(tmpdir(), 'ligand-store-'));
  const removeFolder = () => rm(dataDir, { recursive: true, force: true });
  const server = process.env.LIGAND_TEST_DATABASE_URL;
  if (!server) {
    await cp(await cachedCluster(), join(dataDir, CLUSTER_FOLDER), { recursive: true });
    return { dataDir, url: undefined, dispose: removeFolder };
  }

  const database = `ligand_test_${randomBytes(8).toString('hex')}`;
  await runOn(server, `create database ${database}`);
  const url = new URL(server);
  url.pathname = database;
  return {
    dataDir,
    url: url.href,
    async dispose() {
      await runOn(server, `drop database if exists ${database} with (force)`);
      await removeFolder();
    },
  };
}

async function runOn(server: string, statement: string): Promise<void> {
  const { default: pg } = await import('pg');
  const client = new pg.Client(server);
  await client.connect();
  await client.query(statement).finally(() => client.end());
}

/** Making a cluster takes seconds, so one process makes it while the others wait. */
async function cachedCluster(): Promise<string> {
  const pglite = join(
    dirname(createRequire(import.meta.url).resolve('@electric-sql/pglite')),
    '..',
  );
  const manifest = await readFile(join(pglite, 'package.json'), 'utf8');
  const { version } = JSON.parse(manifest) as { version: string };
  const cache = join(pglite, '../../.cache/ligand', `pglite-${version}`);
  const cluster = join(cache, CLUSTER_FOLDER);

  await mkdir(cache, { recursive: true });
  while (!existsSync(cluster)) {
    try {
      const unlock = await lockFolder(cache, 'test');
      await ensureCluster(cluster).finally(unlock);
    } catch (error) {
      if (codeOf(error) !== 'data_folder_locked') throw error;
      await setTimeout(100);
    }
  }
  return cluster;
}
