import { deriveLedgerKey, type LedgerKey } from '@ligand/audit-chain';
import { HttpError } from '@ligand/server-kit';
import type { Base } from '../../base/services.js';
import type { HandlersOf } from '../../team/access/handlers-of.js';
import { noSuchWorkspace } from '../../team/workspaces/store.js';
import { appendEvents } from './append.js';
import { present, readLedger } from './read.js';

export function auditHandlers({ db, settings }: Base<'db' | 'settings'>): HandlersOf<'audit'> {
  const secret = settings.auditSecret;
  let derived: Promise<LedgerKey> | undefined;
  const ledgerKey = async () => (secret ? (derived ??= deriveLedgerKey(secret)) : undefined);

  return {
    async list({ params, query }) {
      const key = await ledgerKey();
      // A removed workspace's ledger can still be read.
      await db
        .selectFrom('workspaces')
        .select('id')
        .where('id', '=', params.id)
        .executeTakeFirstOrThrow(noSuchWorkspace);
      const body = await db
        .transaction()
        .setIsolationLevel('repeatable read')
        .execute((trx) => readLedger(trx, key, params.id, query));
      return { status: 200, body };
    },

    async append({ params, body }) {
      const key = await ledgerKey();
      if (!key) {
        throw new HttpError(409, {
          code: 'audit_not_configured',
          message: 'The hub has no AUDIT_LEDGER_SALT, so it cannot sign events.',
          hint: 'Set it to a long random secret, and restart the hub.',
        });
      }
      const events = await db
        .transaction()
        .execute((trx) => appendEvents(trx, key, params.id, body));
      return { status: 200, body: { events: events.map(present) } };
    },
  };
}
