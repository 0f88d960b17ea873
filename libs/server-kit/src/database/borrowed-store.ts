import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Database, DatabaseOptions } from './database.js';
import type { Preparation } from './embedded/cluster-cache.js';
import { openDatabase } from './open-database.js';
import { saveRows, type RestoreRows } from './saved-rows.js';
import { temporaryStore, type TemporaryStore } from './temporary-store.js';

/** A store whose embedded database is not in its folder, so that only `open` can reach it. */
export interface BorrowedStore extends TemporaryStore {
  readonly open: typeof openDatabase;
}

interface Engine {
  readonly store: TemporaryStore;
  readonly database: Database<unknown>;
  readonly restoreRows: RestoreRows;
  onError: DatabaseOptions['onError'];
}

/** By the name of their preparation. */
const idle = new Map<string, Engine>();

/**
 * As `temporaryStore`, but the embedded engine is started once in a process, and then only has its
 * rows put back. Like a PostgreSQL server, it runs on when its user closes it and opens it again.
 */
export async function borrowStore(preparation: Preparation): Promise<BorrowedStore> {
  if (process.env.LIGAND_TEST_DATABASE_URL)
    return { ...(await temporaryStore()), open: openDatabase };

  const dataDir = await mkdtemp(join(tmpdir(), 'ligand-store-'));
  let engine = idle.get(preparation.name);
  idle.delete(preparation.name);
  return {
    dataDir,
    url: undefined,
    async open<Schema>(options: DatabaseOptions) {
      engine ??= await startEngine(preparation, options);
      engine.onError = options.onError;
      return { ...(engine.database as Database<Schema>), close: () => Promise.resolve() };
    },
    async dispose() {
      await rm(dataDir, { recursive: true, force: true });
      const used = engine;
      engine = undefined;
      if (!used) return;
      if ((await used.restoreRows()) && !idle.has(preparation.name)) {
        idle.set(preparation.name, used);
        return;
      }
      await used.database.close();
      await used.store.dispose();
    },
  };
}

async function startEngine(preparation: Preparation, options: DatabaseOptions): Promise<Engine> {
  const store = await temporaryStore(preparation);
  const listener = { onError: options.onError };
  const onError = (error: unknown): void => listener.onError?.(error);
  const database = await openDatabase({ ...options, dataDir: store.dataDir, onError });
  return Object.assign(listener, { store, database, restoreRows: await saveRows(database.db) });
}
