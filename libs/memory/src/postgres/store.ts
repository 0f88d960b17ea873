import { memoryWire } from '@ligand/contracts/internal/memory';
import { migrate, openDatabase, type DatabaseOptions } from '@ligand/server-kit';
import { sql, type Kysely } from 'kysely';
import type { MemoryStore } from '../memory-store.js';
import { migrations } from './migrations.js';
import { deleteNamespace, patchNamespace, upsertNamespace } from './namespaces.js';
import { rank } from './rank.js';
import { commit, forget, scan } from './records.js';
import type { Executor } from './rows.js';
import { search } from './search.js';
import { enablePgvector } from './similarity.js';
import { sweep } from './sweep.js';

const SWEEP_EVERY_MS = 60_000;

/** The store's migrations, for a program that restores its tables from a backup. */
export const postgresStorePlan: Pick<DatabaseOptions, 'name' | 'migrations'> = {
  name: 'memory',
  migrations,
};

/** The built-in store, with every capability and the paging and ranking extensions. */
export interface PostgresStore extends Required<MemoryStore> {
  /** The same store inside a transaction of its database, with which its writes stand or fall. */
  within<Schema>(transaction: Kysely<Schema>): Omit<Required<MemoryStore>, 'close'>;
  /** Deletes what has expired, as the store does by itself once a minute. */
  sweep(): Promise<void>;
}

export type PostgresStoreOptions = Pick<DatabaseOptions, 'url' | 'dataDir' | 'onError'>;

/** Opens the store on PostgreSQL at `url`, or else on the embedded database in `dataDir`. */
export async function openPostgresStore(options: PostgresStoreOptions): Promise<PostgresStore> {
  const database = await openDatabase({ ...options, ...postgresStorePlan });
  const store = startStore(database.db, options.onError);
  return { ...store, close: () => store.close().then(() => database.close()) };
}

/** Keeps the store in a database that is already open, and stays open when the store closes. */
export async function attachPostgresStore<Schema>(
  db: Kysely<Schema>,
  { onError }: Pick<PostgresStoreOptions, 'onError'> = {},
): Promise<PostgresStore> {
  await migrate(db, postgresStorePlan);
  return startStore(db, onError);
}

function startStore(db: Executor, onError: PostgresStoreOptions['onError']): PostgresStore {
  // Settled by the first search with a vector, so that no start waits for it.
  let hasPgvector: boolean | undefined;
  const closed = new AbortController();
  let sweeping: Promise<void> | undefined;
  const timer = setInterval(() => {
    sweeping ??= sweep(db, closed.signal)
      .catch((error: unknown) => onError?.(error))
      .finally(() => (sweeping = undefined));
  }, SWEEP_EVERY_MS).unref();

  return {
    ...operationsOn(db, async () => (hasPgvector ??= await enablePgvector(db))),
    // A failure to turn pgvector on would end the caller's transaction.
    within: (transaction) => operationsOn(transaction, () => Promise.resolve(hasPgvector ?? false)),
    sweep: () => sweep(db),
    async close() {
      clearInterval(timer);
      closed.abort();
      await sweeping;
    },
  };
}

function operationsOn(
  db: Executor,
  hasPgvector: () => Promise<boolean>,
): ReturnType<PostgresStore['within']> {
  return {
    capabilities: memoryWire.memoryCapability.options,
    upsertNamespace: (name, settings) => upsertNamespace(db, name, settings),
    patchNamespace: (name, patch) => patchNamespace(db, name, patch),
    deleteNamespace: (name) => deleteNamespace(db, name),
    commit: (namespace, memory) => commit(db, namespace, memory),
    search: (request) => search(db, request, hasPgvector),
    rank: (request) => rank(db, request),
    forget: (id, namespace) => forget(db, id, namespace),
    scan: (namespace, page) => scan(db, namespace, page),
    async health() {
      await sql`select from memory_namespaces limit 1`.execute(db);
    },
  };
}
