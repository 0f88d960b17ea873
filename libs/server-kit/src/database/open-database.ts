import { Kysely, PostgresDialect, sql, type PostgresPool } from 'kysely';
import { checkServer } from './check-server.js';
import type { Database, DatabaseOptions, OpenSession } from './database.js';
import { migrate } from './migrate.js';

/** Opens PostgreSQL or the embedded database, and brings its tables up to date. */
export async function openDatabase<Schema>(options: DatabaseOptions): Promise<Database<Schema>> {
  const database = await connectDatabase<Schema>(options);
  try {
    if (database.openSession) await checkServer(database.openSession);
    await migrate(database.db, options);
  } catch (error) {
    await database.close();
    throw error;
  }
  return database;
}

type Connection = Omit<DatabaseOptions, 'migrations'>;

/** Opens the database and leaves its tables as they are. */
export async function connectDatabase<Schema>(options: Connection): Promise<Database<Schema>> {
  const { pool, openSession, check } = await openEngine(options);
  // Kysely would end only a pool that it has used.
  const borrowed = { connect: () => pool.connect(), end: () => Promise.resolve() };
  const db = new Kysely<Schema>({ dialect: new PostgresDialect({ pool: borrowed }) });
  let closing: Promise<void> | undefined;
  return {
    name: options.name,
    engine: options.url === undefined ? 'embedded' : 'postgres',
    db,
    openSession,
    check: check ?? (() => sql`select`.execute(db).then(() => undefined)),
    close: () => (closing ??= db.destroy().then(() => pool.end())),
  };
}

interface Engine {
  readonly pool: PostgresPool;
  readonly openSession?: OpenSession;
  readonly check?: () => Promise<void>;
}

/** Each engine is slow to load, so only the one in use is. */
async function openEngine({ name, url, dataDir, onError }: Connection): Promise<Engine> {
  if (url === undefined) {
    const { openEmbedded } = await import('./embedded/open-embedded.js');
    const pool = await openEmbedded(dataDir, name, onError);
    return { pool, check: () => pool.check() };
  }
  const { openPostgres } = await import('./postgres.js');
  const { openSession } = await import('./session.js');
  const { WatchedPool } = await import('./watched-pool.js');
  return {
    pool: new WatchedPool(await openPostgres(url, name, onError), () => openSession(url, name)),
    openSession: (onNotification) => openSession(url, name, onNotification),
  };
}
