import { HttpError, prepared, unauthorized } from '@ligand/server-kit';
import { sql, type Generated } from 'kysely';
import { rowsFor, shared } from '../../base/database/shared.js';
import type { Db } from '../../base/database/tables.js';
import { hashToken, newToken } from '../../base/token-text.js';
import { closeEnrolmentAbove } from '../workspaces/enrolment.js';
import { noSuchWorkspace } from '../workspaces/store.js';

/** Live tokens. Revoking one deletes its row. */
export interface TokenTable {
  id: Generated<string>;
  workspace_id: string;
  hash: string;
  prefix: string;
  /** The tokens through which an agent made this one, the admin's first. */
  made_by: Generated<string[]>;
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

/**
 * Makes a token, which also ends the workspace's chance to register without one. `makerId` is the
 * token of the agent that asks, if one does.
 */
export async function issueToken(trx: Db, workspaceId: string, makerId?: string): Promise<string> {
  // The update locks the workspace's row, so that the count below stays true until the commit.
  await trx
    .updateTable('workspaces')
    .set({ enrol_until: null })
    .where('id', '=', workspaceId)
    .where('status', '<>', 'removed')
    .returning('id')
    .executeTakeFirstOrThrow(noSuchWorkspace);
  await closeEnrolmentAbove(trx, workspaceId);
  const live = await trx
    .selectFrom('tokens')
    .select(['id', sql<string[]>`to_json(made_by)`.as('made_by')])
    .where('workspace_id', '=', workspaceId)
    .execute();
  if (live.length >= MOST_LIVE_TOKENS) {
    throw new HttpError(429, {
      code: 'too_many_tokens',
      message: `The workspace already has ${MOST_LIVE_TOKENS} live tokens.`,
      hint: 'Revoke one first.',
    });
  }
  const maker = live.find(({ id }) => id === makerId);
  if (makerId && !maker)
    throw unauthorized('The token was revoked.', 'Ask an admin for a new one.');
  // The dead ones are of no more use, except the first, by which requests are counted.
  const madeBy = (maker ? [...maker.made_by, maker.id] : []).filter(
    (id, index) => index === 0 || live.some((token) => token.id === id),
  );
  const token = newToken();
  await trx
    .insertInto('tokens')
    .values({
      workspace_id: workspaceId,
      hash: hashToken(token),
      prefix: token.slice(0, 8),
      made_by: sql`${madeBy}::uuid[]`,
    })
    .execute();
  return token;
}

/** Revokes all of a workspace's tokens, and makes a new one. `makerId` is as for `issueToken`. */
export async function replaceTokens(
  trx: Db,
  workspaceId: string,
  makerId?: string,
): Promise<string> {
  await lockTokens(trx, workspaceId);
  const all = trx.deleteFrom('tokens').where('workspace_id', '=', workspaceId);
  await (makerId ? all.where('id', '<>', makerId) : all).execute();
  const token = await issueToken(trx, workspaceId, makerId);
  if (makerId) await all.where('id', '=', makerId).execute();
  return token;
}

/** The lock that `issueToken` takes, so that no token is being made meanwhile. */
async function lockTokens(trx: Db, workspaceId: string): Promise<void> {
  await sql`select from workspaces where id = ${workspaceId} for no key update`.execute(trx);
}

/**
 * Says whether there was such a token. With `cascade`, those that were made with it go too, or a
 * spare would outlive an admin's revocation.
 */
export async function revokeToken(
  trx: Db,
  workspaceId: string,
  tokenId: string,
  { cascade }: { cascade: boolean },
): Promise<boolean> {
  await lockTokens(trx, workspaceId);
  const revoked = await trx
    .deleteFrom('tokens')
    .where('workspace_id', '=', workspaceId)
    .where(sql<boolean>`(id = ${tokenId} or (${cascade} and ${tokenId} = any(made_by)))`)
    .returning('id')
    .execute();
  return revoked.length > 0;
}

interface LiveToken extends Pick<TokenTable, 'workspace_id' | 'hash' | 'last_used_at'> {
  id: string;
  issued_id: string;
  paused_by_admin: boolean;
}

const selectTokens = prepared<LiveToken>(`
  select tokens.id, workspace_id, hash, last_used_at, paused_by_admin,
    coalesce(made_by[1], tokens.id) as issued_id
  from tokens join workspaces on workspaces.id = workspace_id where hash = any($1)`);
const findToken = shared(async (db, hashes: string[]) =>
  rowsFor(hashes, await selectTokens(db, hashes), 'hash'),
);

/** Finds a live token by its hash, and notes that it was used. */
export async function useToken(db: Db, hash: string): Promise<LiveToken | undefined> {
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
