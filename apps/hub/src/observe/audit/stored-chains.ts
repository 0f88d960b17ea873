import type { ChainPage, SignedEvent } from '@ligand/audit-chain';
import { LigandError } from '@ligand/contracts';
import { openPostgres } from '@ligand/server-kit/postgres';
import { messageOf } from '@ligand/std/errors';
import { Kysely, PostgresDialect, sql, type RawBuilder } from 'kysely';
import type { Db, Tables } from '../../base/database/tables.js';

// An entry of its own, so that a command can read a ledger without loading the server.

const PAGE_ROWS = 1000;

/** The hub keeps a chain for each workspace and agent. Molecule's belongs to no one workspace. */
export type ChainVisitor = (pages: AsyncIterable<ChainPage>, workspaceId?: string) => Promise<void>;

/** Streams an agent's chains from a hub's PostgreSQL or Molecule's, in one read-only snapshot. */
export async function visitStoredChains(
  url: string,
  { agentId, workspaceId }: { agentId: string; workspaceId?: string },
  visit: ChainVisitor,
): Promise<void> {
  const pool = await openPostgres(url, 'audit');
  const db = new Kysely<Tables>({ dialect: new PostgresDialect({ pool }) });
  const snapshot = db.transaction().setIsolationLevel('repeatable read').setAccessMode('read only');
  try {
    await snapshot.execute(async (trx) => {
      if (!(await isHubs(trx))) {
        return visit(pagesOf(trx, sql`where agent_id = ${agentId} order by "timestamp", id`));
      }
      const heads = trx.selectFrom('audit_heads').selectAll().where('agent_id', '=', agentId);
      for (const head of await heads.orderBy('workspace_id').execute()) {
        const { workspace_id: id } = head;
        if (workspaceId && id !== workspaceId) continue;
        const rows = sql`where agent_id = ${agentId} and workspace_id = ${id} order by seq`;
        await visit(pagesOf(trx, rows, { ...head }), id);
      }
    });
  } catch (error) {
    throw new LigandError({
      code: 'unreadable_ledger',
      message: `Could not read the ledger: ${messageOf(error)}.`,
      hint: 'Check that the URL names a database with an audit_events table that its user may read.',
    });
  } finally {
    await db.destroy();
  }
}

/** It fails when there is no ledger, which must not pass for an empty one. */
async function isHubs(trx: Db): Promise<boolean> {
  const { rows } = await sql`
    select 1 from pg_attribute
    where attrelid = 'audit_events'::regclass and attname = 'seq'`.execute(trx);
  return rows.length > 0;
}

async function* pagesOf(
  trx: Db,
  selection: RawBuilder<unknown>,
  head?: ChainPage['head'],
): AsyncGenerator<ChainPage> {
  await sql`close all`.execute(trx);
  await sql`
    declare chain no scroll cursor for
    select id, "timestamp"::timestamptz, agent_id, session_id, operation, input_hash, output_hash,
      model_used, human_oversight_flag, risk_flag, prev_hmac, hmac
    from audit_events ${selection}`.execute(trx);
  for (;;) {
    const { rows } = await sql<SignedEvent>`fetch ${sql.lit(PAGE_ROWS)} from chain`.execute(trx);
    yield { events: rows, head };
    if (rows.length < PAGE_ROWS) return;
  }
}
