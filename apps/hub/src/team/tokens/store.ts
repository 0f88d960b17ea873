import { HttpError, prepared } from '@ligand/server-kit';
import { sql, type Generated, type Selectable } from 'kysely';
import { rowsFor, shared } from '../../base/database/shared.js';
import type { Db } from '../../base/database/tables.js';
import { hashToken, newToken } from '../../base/token-text.js';
import { noSuchWorkspace } from '../workspaces/store.js';

/** Live tokens. Revoking one deletes its row. */
export interface TokenTable {
  id: Generated<string>;
  workspace_id: string;
  hash: string;
  prefix: string;
  created_at: Generated<string>;
  last_used_at: string | null;
}

declare module '../../base/database/tables.js' {
  interface Tables {
    tokens: TokenTable;
  }
}

const MOST_LIVE_TOKENS = 50;
/** `last_used_at` is this coarse, so that reading does not mean writing. */
const USE_NOTED_EVERY_MS = 60_000;

/** Makes a token, which also ends the workspace's chance to register without one. */
export async function issueToken(trx: Db, workspaceId: string): Promise<string> {
  // The update locks the workspace's row, so that the count below stays true until the commit.
  await trx
    .updateTable('workspaces')
    .set({ enrol_until: null })
    .where('id', '=', workspaceId)
    .where('status', '<>', 'removed')
    .returning('id')
    .executeTakeFirstOrThrow(noSuchWorkspace);
  const live = await trx
    .selectFrom('tokens')
    .select('id')
    .where('workspace_id', '=', workspaceId)
    .execute();
  if (live.length >= MOST_LIVE_TOKENS) {
    throw new HttpError(429, {
      code: 'too_many_tokens',
      message: `The workspace already has ${MOST_LIVE_TOKENS} live tokens.`,
      hint: 'Revoke one first.',
    });
  }
  const token = newToken();
  await trx
    .insertInto('tokens')
    .values({ workspace_id: workspaceId, hash: hashToken(token), prefix: token.slice(0, 8) })
    .execute();
  return token;
}

/** Revokes all of a workspace's tokens, and makes a new one. */
export async function replaceTokens(trx: Db, workspaceId: string): Promise<string> {
  // Locked first, so that of two rotations at once the later revokes the earlier's token.
  await trx
    .selectFrom('workspaces')
    .select('id')
    .where('id', '=', workspaceId)
    .forNoKeyUpdate()
    .execute();
  await trx.deleteFrom('tokens').where('workspace_id', '=', workspaceId).execute();
  return issueToken(trx, workspaceId);
}

const selectTokens = prepared<Omit<Selectable<TokenTable>, 'prefix' | 'created_at'>>(
  'select id, workspace_id, hash, last_used_at from tokens where hash = any($1)',
);
const findToken = shared(async (db, hashes: string[]) =>
  rowsFor(hashes, await selectTokens(db, hashes), 'hash'),
);

/** Finds a live token by its hash, and notes that it was used. */
export async function useToken(
  db: Db,
  hash: string,
): Promise<{ id: string; workspace_id: string } | undefined> {
  const token = await findToken(db, hash);
  if (
    token &&
    (!token.last_used_at || Date.now() - Date.parse(token.last_used_at) > USE_NOTED_EVERY_MS)
  ) {
    await db
      .updateTable('tokens')
      .set({ last_used_at: sql`now()` })
      .where('id', '=', token.id)
      .execute();
  }
  return token;
}
