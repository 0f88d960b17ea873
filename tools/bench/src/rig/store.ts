import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { CLUSTER_FOLDER, connectDatabase } from '@ligand/server-kit';
import { temporaryStore, type TemporaryStore } from '@ligand/server-kit/testing';
import { sql } from 'kysely';

/** A new store that syncs to disk, as a user's does and a test's does not. */
export async function durableStore(): Promise<TemporaryStore> {
  const store = await temporaryStore();
  await rm(join(store.dataDir, CLUSTER_FOLDER), { recursive: true, force: true });
  if (store.url === undefined) return store;
  const database = await connectDatabase({ name: 'bench', ...store });
  const { rows } = await sql<{ fsync: string }>`show fsync`.execute(database.db);
  await database.close();
  if (rows[0]?.fsync === 'on') return store;
  await store.dispose();
  throw new Error('PostgreSQL has fsync off. Start it with ".ci/with-postgres --sync".');
}
