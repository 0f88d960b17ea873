import { Kysely, PostgresDialect, type PostgresPool } from 'kysely';
import type { Database, DatabaseOptions, OpenSession } from './database.js';
import { migrate } from './migrate.js';

/** Opens PostgreSQL or the embedded database, and brings its tables up to date. */
export async function openDatabase<Schema>(options: DatabaseOptions): Promise<Database<Schema>> {
  const db = new Kysely<Schema>({
    dialect: new PostgresDialect({ pool: await openPool(options) }),
  });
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
    ...(options.url !== undefined && { openSession: await sessionsOn(options.url, options.name) }),
    close: () => (closing ??= db.destroy()),
  };
}

/** Each engine is slow to load, so only the one in use is. */
async function openPool({ name, url, dataDir, onError }: DatabaseOptions): Promise<PostgresPool> {
  if (url === undefined) {
    const { openEmbedded } = await import('./embedded.js');
    return openEmbedded(dataDir, name, onError);
  }
  const { openPostgres } = await import('./postgres.js');
  return openPostgres(url, name, onError);
}

async function sessionsOn(url: string, name: string): Promise<OpenSession> {
  const { openSession } = await import('./session.js');
  return (onNotification) => openSession(url, name, onNotification);
}
