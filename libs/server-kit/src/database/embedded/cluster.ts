import { existsSync } from 'node:fs';
import { mkdir, open, readdir, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { syncFolder } from '@ligand/std/fs';

/** Where, in a data folder, PostgreSQL's own files are. */
export const CLUSTER_FOLDER = 'database';

/** An empty cluster, which the build packs beside the bundle. Source has none. */
export const EMPTY_CLUSTER_ARCHIVE: string = fileURLToPath(
  new URL('empty-cluster.tgz', import.meta.url),
);

/** How an empty cluster is made. */
export const CLUSTER_RECIPE: Readonly<Record<'flags' | 'statements', string[]>> = {
  // A commit that needs a new log segment waits until all of it is written.
  flags: ['--wal-segsize=4'],
  // The templates are two thirds of the files, and would hold back the freezing of old rows.
  statements: [
    'update pg_database set datistemplate = false',
    'drop database template0',
    'drop database template1',
  ],
};

/** Makes an empty cluster unless there is one. It is built aside, so it is whole or absent. */
export async function ensureCluster(path: string): Promise<void> {
  if (existsSync(join(path, 'PG_VERSION'))) return;
  if (existsSync(path) && (await readdir(path)).length > 0) {
    throw new Error(`${path} holds files that are not a database`);
  }
  const draft = `${path}.draft`;
  await rm(draft, { recursive: true, force: true });
  await mkdir(draft, { mode: 0o700 });
  await (existsSync(EMPTY_CLUSTER_ARCHIVE) ? unpack(draft) : initdb(draft));
  await syncTree(draft);
  await rename(draft, path);
  syncFolder(dirname(path));
}

async function unpack(cwd: string): Promise<void> {
  const { extract } = await import('tar');
  extract({ file: EMPTY_CLUSTER_ARCHIVE, cwd, sync: true, strict: true, preserveOwner: false });
}

/** Takes seconds, and three times the memory of a start. */
async function initdb(folder: string): Promise<void> {
  // Loaded late, as the name of the folder is also of use without the engine.
  const { PGlite } = await import('@electric-sql/pglite');
  const pglite = await PGlite.create(folder, { initDbStartParams: CLUSTER_RECIPE.flags });
  for (const statement of CLUSTER_RECIPE.statements) await pglite.exec(statement);
  await pglite.close();
}

const SYNCS_AT_ONCE = 32;

async function syncTree(root: string): Promise<void> {
  const entries = await readdir(root, { recursive: true, withFileTypes: true });
  const pathsOf = (areFiles: boolean): string[] =>
    entries
      .filter((entry) => entry.isFile() === areFiles)
      .map(({ parentPath, name }) => join(parentPath, name));
  const files = pathsOf(true);
  while (files.length > 0) await Promise.all(files.splice(0, SYNCS_AT_ONCE).map(syncFile));
  for (const folder of [...pathsOf(false), root]) syncFolder(folder);
}

async function syncFile(path: string): Promise<void> {
  const file = await open(path, 'r+');
  await file.sync().finally(() => file.close());
}
