import { LigandError } from '@ligand/contracts';
import { messageOf } from '@ligand/std/errors';
import type { OpenSession, Session } from './database.js';

const OLDEST_VERSION = 15;
const POOLER_PROBES = 3;

export interface ServerFacts {
  /** Such as 150004 for 15.4. */
  readonly version: number;
  readonly encoding: string;
  readonly isReadOnly: boolean;
}

/** Refuses a PostgreSQL on which a server would start, and then fail its requests. */
export async function checkServer(openSession: OpenSession): Promise<void> {
  const sessions: Session[] = [];
  const open = async (): Promise<Session> => {
    const session = await openSession(() => undefined);
    sessions.push(session);
    return session;
  };
  try {
    const first = await open();
    const rows = await first.query<ServerFacts>(`
      select current_setting('server_version_num')::int as version,
        current_setting('server_encoding') as encoding,
        current_setting('transaction_read_only')::bool as "isReadOnly"`);
    rows.forEach(checkFacts);
    if (await shareConnections(first, await open())) {
      throw unsuitable(
        'The database URL leads to a pooler in transaction or statement mode, which breaks LISTEN, locks and prepared statements.',
        'Connect to PostgreSQL directly, or through a pooler in session mode (for PgBouncer, pool_mode = session).',
      );
    }
  } finally {
    for (const session of sessions) session.close();
  }
}

export function checkFacts({ version, encoding, isReadOnly }: ServerFacts): void {
  const major = Math.floor(version / 10_000);
  if (major < OLDEST_VERSION) {
    throw unsuitable(
      `The server runs PostgreSQL ${major}, and Ligand needs ${OLDEST_VERSION} or later.`,
      'Upgrade the server, or unset DATABASE_URL to use the embedded database.',
    );
  }
  if (encoding !== 'UTF8') {
    throw unsuitable(
      `The database's encoding is ${encoding}, which cannot hold all text.`,
      `Use one made with: CREATE DATABASE ligand TEMPLATE template0 ENCODING 'UTF8' LOCALE 'C.UTF-8'; "ligand hub backup" and "ligand hub restore" move a hub's data there.`,
    );
  }
  if (isReadOnly) {
    throw unsuitable(
      'The database is read-only, as a replica is.',
      'Connect to the primary, with default_transaction_read_only off.',
    );
  }
}

/**
 * Such a pooler lends a server's connection for one transaction. So while the second session holds
 * one, either that is the one that the first had, or the first has moved to another.
 */
async function shareConnections(first: Session, second: Session): Promise<boolean> {
  const pidOf = async (session: Session): Promise<unknown> =>
    (await session.query<{ pid: number }>('select pg_backend_pid() as pid'))[0]?.pid;
  const own = await pidOf(first);
  for (let probe = 0; probe < POOLER_PROBES; probe++) {
    try {
      await second.query('begin');
    } catch (error) {
      if (messageOf(error).includes('statement pooling')) return true;
      throw error;
    }
    const isShared = (await pidOf(second)) === own || (await pidOf(first)) !== own;
    await second.query('rollback');
    if (isShared) return true;
  }
  return false;
}

const unsuitable = (message: string, hint: string): LigandError =>
  new LigandError({ code: 'database_unsuitable', message, hint });
