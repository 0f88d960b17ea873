import type { Activity, PlatformContract, RouteRequest } from '@ligand/contracts';
import { gone } from '@ligand/server-kit';
import { sql, type RawBuilder } from 'kysely';
import { pageSize } from '../../base/database/limit.js';
import type { Db } from '../../base/database/tables.js';

export type ActivityQuery = RouteRequest<PlatformContract['activity']['list']>['query'];

const MOST_SINCE_SECS = 30 * 24 * 60 * 60;

const WIRE_COLUMNS = [
  'id',
  'workspace_id',
  'activity_type',
  'source_id',
  'target_id',
  'method',
  'summary',
  'status',
  'duration_ms',
  'error_detail',
  'created_at',
  'request_body',
  'response_body',
  'tool_trace',
] as const;

/** The rows that match: oldest first from after `afterSeq`, or newest first without it. */
export function readRows(
  db: Db,
  workspaceId: string,
  afterSeq: number | undefined,
  { type, source, peer_id, since_secs, before_ts, limit }: ActivityQuery,
): Promise<Activity[]> {
  const log = db.selectFrom('activity').where('workspace_id', '=', workspaceId);
  let rows = log.select(WIRE_COLUMNS);
  if (afterSeq !== undefined) rows = rows.where('seq', '>', afterSeq);
  if (type) rows = rows.where('activity_type', '=', type);
  if (source) rows = rows.where('source_id', source === 'canvas' ? 'is' : 'is not', null);
  if (peer_id === workspaceId) {
    rows = rows.where((eb) => eb.or({ source_id: peer_id, target_id: peer_id }));
  } else if (peer_id) {
    rows = rows.where('peer_id', '=', peer_id);
  }

  // A time becomes a bound on the sequence, so that the rows outside it are never visited.
  const edge = log.select('seq').limit(1);
  if (since_secs) {
    const since = sql<string>`now() - make_interval(secs => ${Math.min(since_secs, MOST_SINCE_SECS)})`;
    rows = rows.where('seq', '>=', edge.where('created_at', '>=', since).orderBy('created_at'));
  }
  if (before_ts) {
    const earlier = edge.where('created_at', '<', instantOf(before_ts));
    rows = rows.where('seq', '<=', earlier.orderBy('created_at', 'desc'));
  }
  return rows
    .orderBy('seq', afterSeq === undefined ? 'desc' : 'asc')
    .limit(pageSize(limit, 100, 500))
    .execute();
}

/** Postgres refuses some years and offsets that RFC 3339 allows, and a Date drops microseconds. */
export function instantOf(time: string): RawBuilder<string> {
  const fraction = /\.\d+/.exec(time)?.[0] ?? '';
  const seconds = Date.parse(time.replace(fraction, '')) / 1000;
  return sql`to_timestamp(${seconds}) + make_interval(secs => ${Number(fraction.slice(0, 10))})`;
}

/** Where a read starts, if the query names a place. The agent's own cursor is remembered. */
export async function startOfRead(
  db: Db,
  workspaceId: string,
  query: ActivityQuery,
  isOwner: boolean,
): Promise<number | undefined> {
  if (!query.since_id) return query.unread ? readPosition(db, workspaceId) : undefined;
  const movesPosition = isOwner && readsWholeInbox(query);
  const { rows } = await sql<{ seq: number }>`
    with cursor_row as (
      select seq from activity where id = ${query.since_id} and workspace_id = ${workspaceId}
    ), moved as (
      update activity_logs set read_seq = seq from cursor_row
      where ${movesPosition} and workspace_id = ${workspaceId} and read_seq < seq
    )
    select seq from cursor_row`.execute(db);
  if (rows[0]) return rows[0].seq;
  throw gone(
    "since_id names no row in this workspace's log.",
    'It may have been pruned. Read again with unread=true in its place.',
  );
}

/** A narrower read passes over messages, so its cursor says nothing about them. */
function readsWholeInbox({ type, source, peer_id, since_secs, before_ts }: ActivityQuery): boolean {
  return type === 'a2a_receive' && !source && !peer_id && !since_secs && !before_ts;
}

async function readPosition(db: Db, workspaceId: string): Promise<number> {
  const log = await db
    .selectFrom('activity_logs')
    .select('read_seq')
    .where('workspace_id', '=', workspaceId)
    .executeTakeFirst();
  return log?.read_seq ?? 0;
}
