import { existsSync } from 'node:fs';
import { mkdir, readdir, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';

/** Where, in a data folder, PostgreSQL's own files are. */
export const CLUSTER_FOLDER = 'database';

/** Makes an empty cluster unless there is one. It is built aside, so it is whole or absent. */
export async function ensureCluster(path: string): Promise<void> {
  if (existsSync(join(path, 'PG_VERSION'))) return;
  if (existsSync(path) && (await readdir(path)).length > 0) {
    throw new Error(`${path} holds files that are not a database`);
  }
  const draft = `${path}.draft`;
  await rm(draft, { recursive: true, force: true });
  await mkdir(draft, { mode: 0o700 });
  // Loaded late, as the name of the folder is also of use without the engine.
  const { PGlite } = await import('@electric-sql/pglite');
  await (await PGlite.create(draft)).close();
  await rename(draft, path);
}
