import { randomBytes } from 'node:crypto';
import { cp, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { emptyCluster, preparedCluster, type Preparation } from './embedded/cluster-cache.js';
import { CLUSTER_FOLDER } from './embedded/cluster.js';
import { markAsThrowaway } from './embedded/copy-cluster.js';

export interface TemporaryStore {
  readonly dataDir: string;
  readonly url: string | undefined;
  /** Deletes the folder and the database. */
  dispose(): Promise<void>;
}

/**
 * A store for a test: on the server at `LIGAND_TEST_DATABASE_URL` if set, else embedded. An embedded
 * one does not sync, and starts as `preparation` left it. Any other starts empty.
 */
export async function temporaryStore(preparation?: Preparation): Promise<TemporaryStore> {
  const dataDir = await mkdtemp(join(tmpdir(), 'ligand-store-'));
  const removeFolder = () => rm(dataDir, { recursive: true, force: true });
  const server = process.env.LIGAND_TEST_DATABASE_URL;
  if (!server) {
    const cluster = await (preparation ? preparedCluster(preparation) : emptyCluster());
    await cp(cluster, join(dataDir, CLUSTER_FOLDER), { recursive: true });
    await markAsThrowaway(dataDir);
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
