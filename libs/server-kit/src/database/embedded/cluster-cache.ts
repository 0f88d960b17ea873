import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { cp, mkdir, readdir, readFile, rename, rm, stat } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { waitForLock } from '@ligand/std/fs';
import { CLUSTER_FOLDER, CLUSTER_RECIPE, ensureCluster } from './cluster.js';
import { markAsThrowaway } from './copy-cluster.js';

/** Work on an empty database that is done once, and kept for as long as its sources stay the same. */
export interface Preparation {
  /** Lower-case letters and hyphens. */
  readonly name: string;
  /** The files and folders whose content decides the result, such as the migrations. */
  readonly sources: readonly (string | URL)[];
  /** Opens the embedded database in `dataDir`, changes it, and closes it. */
  prepare(dataDir: string): Promise<void>;
}

const pglite = (): string =>
  join(dirname(createRequire(import.meta.url).resolve('@electric-sql/pglite')), '..');

/** The folder of an empty cluster. Making one takes seconds, so it is kept in node_modules. */
export async function emptyCluster(): Promise<string> {
  const key = await digest([join(pglite(), 'package.json')], JSON.stringify(CLUSTER_RECIPE));
  return cached('empty', key, (dataDir) => ensureCluster(join(dataDir, CLUSTER_FOLDER)));
}

/** The folder of a cluster that has been prepared, and does not sync. */
export async function preparedCluster(preparation: Preparation): Promise<string> {
  const empty = await emptyCluster();
  return cached(preparation.name, await digest(preparation.sources, empty), async (dataDir) => {
    await cp(empty, join(dataDir, CLUSTER_FOLDER), { recursive: true });
    await markAsThrowaway(dataDir);
    await preparation.prepare(dataDir);
  });
}

/** One process makes it while the others wait. It replaces those of its name with another key. */
async function cached(
  name: string,
  key: string,
  make: (dataDir: string) => Promise<void>,
): Promise<string> {
  const cache = join(pglite(), '../../.cache/ligand', name);
  const cluster = join(cache, key);
  if (existsSync(cluster)) return cluster;
  await mkdir(cache, { recursive: true });
  const unlock = await waitForLock(`${cache}.lock`);
  try {
    if (existsSync(cluster)) return cluster;
    const draft = join(cache, 'draft');
    await rm(cache, { recursive: true });
    await mkdir(draft, { recursive: true });
    await make(draft);
    await rename(join(draft, CLUSTER_FOLDER), cluster);
    await rm(draft, { recursive: true });
    return cluster;
  } finally {
    await unlock();
  }
}

async function digest(sources: Preparation['sources'], salt: string): Promise<string> {
  const hash = createHash('sha256').update(salt);
  for (const source of sources) {
    if ((await stat(source)).isFile()) {
      hash.update(await readFile(source));
      continue;
    }
    const entries = await readdir(source, { recursive: true, withFileTypes: true });
    const files = entries.filter((entry) => entry.isFile() && !entry.name.includes('.test.'));
    const paths = files.map(({ parentPath, name }) => join(parentPath, name)).sort();
    for (const content of await Promise.all(paths.map((path) => readFile(path)))) {
      hash.update(content);
    }
  }
  return hash.digest('hex').slice(0, 16);
}
