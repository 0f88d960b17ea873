import { sql } from 'kysely';
import type { Db } from '../../base/database/tables.js';
import { hashToken, newToken } from '../../base/token-text.js';

/** A sign-in code, which becomes a session when it is used. */
export interface ConsolePassTable {
  hash: string;
  kind: 'code' | 'session';
  expires_at: string;
}

declare module '../../base/database/tables.js' {
  interface Tables {
    console_passes: ConsolePassTable;
  }
}

interface Pass {
  auth_token: string;
  expires_at: string;
}

/** Spares every agent's request a look in this table. */
const SESSION_PREFIX = 'console_';

const isLive = sql<boolean>`expires_at > now()`;

export async function issueCode(db: Db): Promise<Pass> {
  await db
    .deleteFrom('console_passes')
    .where((eb) => eb.not(isLive))
    .execute();
  const code = newToken();
  const { expires_at } = await db
    .insertInto('console_passes')
    .values({ hash: hashToken(code), kind: 'code', expires_at: sql`now() + interval '10 minutes'` })
    .returning('expires_at')
    .executeTakeFirstOrThrow();
  return { auth_token: code, expires_at };
}

/** One statement, so that of two who show a code at once, only one gets in. */
export async function redeemCode(db: Db, code: string): Promise<Pass | undefined> {
  const token = SESSION_PREFIX + newToken();
  const session = await db
    .updateTable('console_passes')
    .set({ hash: hashToken(token), kind: 'session', expires_at: sql`now() + interval '7 days'` })
    .where((eb) => eb.and({ hash: hashToken(code), kind: 'code' }))
    .where(isLive)
    .returning('expires_at')
    .executeTakeFirst();
  return session && { auth_token: token, ...session };
}

/** The id of the live session that a token belongs to. */
export async function findSession(db: Db, token: string): Promise<string | undefined> {
  if (!token.startsWith(SESSION_PREFIX)) return undefined;
  return (await liveSessions(db, [hashToken(token)]))[0];
}

/** Those of the sessions that have neither ended nor expired. */
export async function liveSessions(db: Db, ids: string[]): Promise<string[]> {
  const sessions = await db
    .selectFrom('console_passes')
    .select('hash')
    .where('hash', 'in', ids)
    .where('kind', '=', 'session')
    .where(isLive)
    .execute();
  return sessions.map(({ hash }) => hash);
}

/** Ends one session or, without an id, every session and code. Counts the sessions. */
export async function endSessions(db: Db, id?: string): Promise<number> {
  const ended = await db
    .deleteFrom('console_passes')
    .where((eb) => eb.and({ hash: id }))
    .where(isLive)
    .returning('kind')
    .execute();
  return ended.filter(({ kind }) => kind === 'session').length;
}
