import { headFault, isSameMac, type LedgerKey } from '@ligand/audit-chain';
import type { AuditEvent, PlatformContract, RouteRequest } from '@ligand/contracts';
import { sql } from 'kysely';
import { pageSize } from '../../base/database/limit.js';
import type { Db } from '../../base/database/tables.js';
import type { AuditEventTable, AuditHeadTable } from './tables.js';

type Query = RouteRequest<PlatformContract['audit']['list']>['query'];

interface Page {
  events: AuditEvent[] | null;
  total: number;
  chain_valid: boolean | null;
  head?: AuditHeadTable & Record<string, unknown>;
}

const EARLIEST = Date.parse('0001-01-01T00:00:00Z');
const LATEST = Date.parse('9999-12-31T23:59:59.999Z');

/** The nearest time that the database takes. */
export const toStorableTime = (time: string): string =>
  new Date(Math.min(Math.max(Date.parse(time), EARLIEST), LATEST)).toISOString();

/** An event without the columns that only the hub uses. */
export function present(row: Omit<AuditEventTable, 'position'>): AuditEvent {
  const event: AuditEvent = { ...row };
  for (const column of ['position', 'seq', 'hmac_before']) Reflect.deleteProperty(event, column);
  return event;
}

/** Reads a page. Give it a transaction with one snapshot, or an append would look like damage. */
export async function readLedger(
  trx: Db,
  key: LedgerKey | undefined,
  workspaceId: string,
  { agent_id, session_id, from, to, limit, offset = 0 }: Query,
): Promise<Page> {
  let matches = trx.selectFrom('audit_events as event').where('workspace_id', '=', workspaceId);
  if (agent_id) matches = matches.where('agent_id', '=', agent_id);
  if (session_id) matches = matches.where('session_id', '=', session_id);
  if (from) matches = matches.where('timestamp', '>=', toStorableTime(from));
  if (to) matches = matches.where('timestamp', '<', toStorableTime(to));

  const counted = matches.select(sql<number>`count(*)`.as('total'));
  const { total } = await counted.executeTakeFirstOrThrow();
  const page = matches
    .selectAll()
    .orderBy('position')
    .limit(pageSize(limit, 100, 500))
    .offset(Math.max(offset, 0));
  const rows = await trx
    .selectFrom(page.as('event'))
    .selectAll()
    .select(
      sql<string | null>`(
        select hmac from audit_events
        where (workspace_id, agent_id, seq) = (event.workspace_id, event.agent_id, event.seq - 1)
      )`.as('hmac_before'),
    )
    .orderBy('position')
    .execute();
  const ends = await readEnds(trx, workspaceId, agent_id);

  // Each event is checked against the one before it in the store, which the filter may hide.
  const checks = key && [
    ...rows.map(async (row) => isSameMac(row.prev_hmac, row.hmac_before) && key.verify(row)),
    ...ends.map(async ({ head, found }) => !(await headFault(key, head, found))),
  ];
  return {
    events: rows.length > 0 ? rows.map(present) : null,
    total,
    chain_valid: checks ? (await Promise.all(checks)).every(Boolean) : null,
    head: agent_id ? ends[0]?.head : undefined,
  };
}

/** Where each chain should end, and where it does. */
async function readEnds(trx: Db, workspaceId: string, agentId: string | undefined) {
  const chain = sql`audit_events where (workspace_id, agent_id) = (head.workspace_id, head.agent_id)`;
  const heads = trx
    .selectFrom('audit_heads as head')
    .selectAll()
    .select(sql<number>`(select count(*) from ${chain})`.as('count'))
    .select(
      sql<string | null>`(select hmac from ${chain} order by seq desc limit 1)`.as('lastHmac'),
    )
    .where('workspace_id', '=', workspaceId);
  const rows = await (agentId ? heads.where('agent_id', '=', agentId) : heads).execute();
  return rows.map(({ count, lastHmac, ...head }) => ({ head, found: { length: count, lastHmac } }));
}
