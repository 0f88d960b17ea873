import { Kysely, PostgresDialect, type PostgresPool } from 'kysely';
import type { Database, DatabaseOptions, OpenSession } from './database.js';
import { migrate } from './migrate.js';

/** Opens PostgreSQL or the embedded database, and brings its tables up to date. */
export async function openDatabase<Schema>(options: DatabaseOptions): Promise<Database<Schema>> {
  const { pool, openSession } = await openEngine(options);
  const db = new Kysely<Schema>({ dialect: new PostgresDialect({ pool }) });
  try {
    await migrate(db, options);
  } catch (error) {
    await db.destroy();
    throw error;
  }
  let closing: Promise<void> | undefined;
  return {
    name: options.name,
    engine: options.url === undefined ? 'embedded' : 'postgres',
    db,
    openSession,
    close: () => (closing ??= db.destroy()),
  };
}

interface Engine {
  readonly pool: PostgresPool;
  readonly openSession?: OpenSession;
}

/** Each engine is slow to load, so only the one in use is. */
async function openEngine({ name, url, dataDir, onError }: DatabaseOptions): Promise<Engine> {
  if (url === undefined) {
    const { openEmbedded } = await import('./embedded.js');
    return { pool: await openEmbedded(dataDir, name, onError) };
  }
  const { openPostgres } = await import('./postgres.js');
  const { openSession } = await import('./session.js');
  const { WatchedPool } = await import('./watched-pool.js');
  return {
    pool: new WatchedPool(await openPostgres(url, name, onError), () => openSession(url, name)),
    openSession: (onNotification) => openSession(url, name, onNotification),
  };
}
