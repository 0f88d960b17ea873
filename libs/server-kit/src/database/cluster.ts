import { existsSync } from 'node:fs';
import { mkdir, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { PGlite } from '@electric-sql/pglite';

/** Where, in a data folder, PostgreSQL's own files are. */
export const CLUSTER_FOLDER = 'database';

/** Makes an empty cluster unless there is one. It is built aside, so it is whole or absent. */
export async function ensureCluster(path: string): Promise<void> {
  if (existsSync(join(path, 'PG_VERSION'))) return;
  const draft = `${path}.draft`;
  await rm(draft, { recursive: true, force: true });
  await mkdir(draft, { mode: 0o700 });
  await (await startCluster(draft)).close();
  // This fails, and loses nothing, if the path holds files that are not a cluster.
  await rename(draft, path);
}

export function startCluster(path: string): Promise<PGlite> {
  return PGlite.create(path);
}
