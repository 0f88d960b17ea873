import { notFound } from '@ligand/server-kit';
import { pageSize } from '../../base/database/limit.js';
import type { Base } from '../../base/services.js';
import type { Caller } from '../access/caller.js';
import type { HandlersOf } from '../access/handlers-of.js';
import { describeConnection } from '../workspaces/connection.js';
import { liveWorkspace } from '../workspaces/store.js';
import { issueToken, replaceTokens, revokeToken } from './store.js';

const tokenOf = (caller: Caller): string | undefined =>
  caller.kind === 'workspace' ? caller.tokenId : undefined;

export function tokenHandlers({ db, settings }: Base<'db' | 'settings'>): HandlersOf<'tokens'> {
  const issue = async (
    id: string,
    makerId?: string,
  ): Promise<{ auth_token: string; workspace_id: string }> => ({
    auth_token: await db.transaction().execute((trx) => issueToken(trx, id, makerId)),
    workspace_id: id,
  });

  return {
    async list({ params, query }) {
      const tokens = await db
        .selectFrom('tokens')
        .select(['id', 'prefix', 'created_at', 'last_used_at'])
        .where('workspace_id', '=', params.id)
        .orderBy('created_at', 'desc')
        .orderBy('id')
        .limit(pageSize(query.limit, 50, 200))
        .offset(Math.max(0, query.offset ?? 0))
        .execute();
      return { status: 200, body: { tokens, count: tokens.length } };
    },

    async create({ params, caller }) {
      return {
        status: 201,
        body: {
          ...(await issue(params.id, tokenOf(caller))),
          message: 'Keep this token: it is not shown again.',
        },
      };
    },

    async revoke({ params: { id, tokenId }, caller }) {
      const cascade = caller.kind === 'admin';
      if (await db.transaction().execute((trx) => revokeToken(trx, id, tokenId, { cascade })))
        return { status: 200, body: { status: 'revoked' } };
      throw notFound(
        'The workspace has no live token with that id.',
        'List its tokens to see their ids.',
      );
    },

    async connection({ params: { id }, http }) {
      await liveWorkspace(db, id);
      const connection = describeConnection(new URL(http.req.url).origin, id, '');
      return { status: 200, body: { connection } };
    },

    async rotate({ params: { id }, http, caller }) {
      const token = await db
        .transaction()
        .execute((trx) => replaceTokens(trx, id, tokenOf(caller)));
      const connection = describeConnection(new URL(http.req.url).origin, id, token);
      return { status: 200, body: { connection } };
    },

    async createForTest({ params }) {
      if (!settings.enableTestTokens) {
        throw notFound(
          'Test tokens are turned off.',
          'Start the hub with MOLECULE_ENABLE_TEST_TOKENS=1.',
        );
      }
      return { status: 200, body: await issue(params.id) };
    },
  };
}
