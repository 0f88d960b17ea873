import type { Activity, PlatformContract, RouteRequest } from '@ligand/contracts';
import { gone, prepared } from '@ligand/server-kit';
import { sql, type RawBuilder } from 'kysely';
import { pageSize } from '../../base/database/limit.js';
import type { Db } from '../../base/database/tables.js';
import { BATCH_BYTES, type Batch } from '../../base/stream-list.js';

export type ActivityQuery = RouteRequest<PlatformContract['activity']['list']>['query'];

const MOST_SINCE_SECS = 30 * 24 * 60 * 60;

export const WIRE_COLUMNS = [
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

/** What a row's other fields add to it on the wire. */
const ROW_OVERHEAD_BYTES = 400;
const MOST_PAGE_BYTES = 8 * 1024 * 1024;

/** `matching` counts the rows that were left out too. */
type SizedRow = Activity & { seq: number; matching: number };

/** What is left of a read. With `afterSeq` it goes oldest first, and without it newest first. */
interface Range {
  readonly afterSeq: number | undefined;
  readonly beforeSeq?: number;
  readonly limit: number;
}

/**
 * Makes the function that reads the rows that match. A page is cut short for its size only for a
 * reader that will ask again: one that gave `max_bytes`, or one that polls. Any other may take a
 * short page for the last, so it gets them all, in batches.
 */
export function pageReader(
  db: Db,
  workspaceId: string,
  afterSeq: number | undefined,
  query: ActivityQuery,
): () => Promise<Batch<Activity>> {
  const maxBytes = Math.min(query.max_bytes ?? BATCH_BYTES, MOST_PAGE_BYTES);
  const isPoll = afterSeq !== undefined && query.wait_secs !== undefined;
  const mayCut = isPoll || query.max_bytes !== undefined;

  // A long poll runs it again when it is woken, and building it takes longer than running it.
  function reader(range: Range): () => Promise<Batch<Activity>> {
    const select = rowSelector(db, workspaceId, range, query, maxBytes);
    return async () => toBatch(range, await select());
  }

  function toBatch(range: Range, selected: SizedRow[]): Batch<Activity> {
    const rows: Activity[] = [];
    let last = { seq: 0, matching: 0 };
    for (const { seq, matching, ...row } of selected) {
      rows.push(row);
      last = { seq, matching };
    }
    if (rows.length === last.matching) return { rows };
    if (mayCut)
      return { rows: rows.map((row) => (row === rows.at(-1) ? { ...row, has_more: true } : row)) };
    const limit = range.limit - rows.length;
    const rest =
      afterSeq === undefined ? { afterSeq, beforeSeq: last.seq } : { afterSeq: last.seq };
    return { rows, next: reader({ ...rest, limit }) };
  }
  return reader({ afterSeq, limit: pageSize(query.limit, 100, 500) });
}

/** Selects as many of the rows as fit, and one at least. */
function rowSelector(
  db: Db,
  workspaceId: string,
  { afterSeq, beforeSeq, limit }: Range,
  { type, source, peer_id, since_secs, before_ts }: ActivityQuery,
  maxBytes: number,
): () => Promise<SizedRow[]> {
  const log = db.selectFrom('activity').where('workspace_id', '=', workspaceId);
  let rows = log.select([...WIRE_COLUMNS, 'seq', 'body_bytes']);
  if (afterSeq !== undefined) rows = rows.where('seq', '>', afterSeq);
  if (beforeSeq !== undefined) rows = rows.where('seq', '<', beforeSeq);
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
  const direction = afterSeq === undefined ? 'desc' : 'asc';
  const inOrder = sql`(order by seq ${sql.raw(direction)})`;
  const sized = db
    .selectFrom(rows.orderBy('seq', direction).limit(limit).as('page'))
    .selectAll()
    .select([
      sql<number>`count(*) over ()`.as('matching'),
      sql<number>`row_number() over ${inOrder}`.as('place'),
      sql<number>`sum(body_bytes + ${sql.lit(ROW_OVERHEAD_BYTES)}) over ${inOrder}`.as('bytes'),
    ]);
  const page = db
    .selectFrom(sized.as('sized'))
    .select([...WIRE_COLUMNS, 'seq', 'matching'])
    .where((eb) => eb('place', '=', 1).or('bytes', '<=', maxBytes))
    .orderBy('seq', direction);
  if (afterSeq === undefined || source || peer_id || since_secs || before_ts)
    return () => page.execute();
  // An inbox is read twice for each message, and parsing this takes longer than running it.
  const { sql: text, parameters } = page.compile();
  return () => prepared<SizedRow>(text)(db, ...parameters);
}

/** Postgres refuses some years and offsets that RFC 3339 allows, and a Date drops microseconds. */
export function instantOf(time: string): RawBuilder<string> {
  const fraction = /\.\d+/.exec(time)?.[0] ?? '';
  const seconds = Date.parse(time.replace(fraction, '')) / 1000;
  return sql`to_timestamp(${seconds}) + make_interval(secs => ${Number(fraction.slice(0, 10))})`;
}

const findCursor = prepared<{ seq: number }>(`
  with cursor_row as (select seq from activity where id = $1 and workspace_id = $2),
  moved as (
    update activity_logs set read_seq = seq from cursor_row
    where $3 and workspace_id = $2 and read_seq < seq
  )
  select seq from cursor_row`);

/** Where a read starts, if the query names a place. The agent's own cursor is remembered. */
export async function startOfRead(
  db: Db,
  workspaceId: string,
  query: ActivityQuery,
  isOwner: boolean,
): Promise<number | undefined> {
  if (!query.since_id) return query.unread ? readPosition(db, workspaceId) : undefined;
  const movesPosition = isOwner && readsWholeInbox(query);
  const rows = await findCursor(db, query.since_id, workspaceId, movesPosition);
  if (rows[0]) return rows[0].seq;
  throw gone(
    "since_id names no row in this workspace's log.",
    'It may have been pruned. Read again with unread=true in its place.',
  );
}

/** A narrower read passes over messages, so its cursor says nothing about them. */
export function readsWholeInbox({
  type,
  source,
  peer_id,
  since_secs,
  before_ts,
}: ActivityQuery): boolean {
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
