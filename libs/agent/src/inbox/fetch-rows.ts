import type { Activity, PlatformApi, RouteInput, PlatformContract } from '@ligand/contracts';
import { uuid } from '@ligand/contracts/routing';
import type { Connection } from '../platform/connection.js';
import { mendPage } from './mend-page.js';
import type { Cursor } from './queue-state.js';

export const PAGE_ROWS = 100;
const MOST_PAGE_ROWS = 500;
const USUAL_WINDOW_SECS = 600;
/** Allows for the difference between our clock and the platform's. */
const CLOCK_SLACK_SECS = 300;

type Query = RouteInput<PlatformContract['activity']['list']>['query'];
type List = (query: Query) => ReturnType<PlatformApi['activity']['list']>;

export interface RowRequest {
  workspaceId: string;
  cursor: Cursor;
  /** On a platform that goes by time, also read from this time up to the cursor. */
  lookBackMs: number | undefined;
  /** How long a platform that can do so may hold the request. */
  waitSecs: number | undefined;
  signal: AbortSignal | undefined;
}

export interface Rows {
  /** Oldest first. */
  rows: Activity[];
  /** What a look back found, most of which has been read before. */
  behind?: Activity[];
  hasMore: boolean;
  wasLongPoll: boolean;
}

/** The rows after a cursor, asked for in the best way that the platform has. */
export async function fetchRows(connection: Connection, request: RowRequest): Promise<Rows> {
  const { workspaceId, cursor, lookBackMs, waitSecs, signal } = request;
  const list: List = (query) =>
    connection.api.activity.list({
      params: { id: workspaceId },
      query: { type: 'a2a_receive', ...query },
      mend: mendPage,
      retries: 0,
      signal,
    });
  const features = await connection.features(signal).catch((error: unknown) => {
    // With no cursor, to take a hub for Molecule would pass over its older unread rows.
    if (!cursor.id) throw error;
    return undefined;
  });
  const goesByTime = features?.includes('unread') === false;
  if (!cursor.id && goesByTime) {
    return { rows: await fetchWindow(list, cursor.at), hasMore: false, wasLongPoll: false };
  }
  const looksBack = goesByTime && lookBackMs !== undefined;
  const behind = looksBack ? await fetchBehind(list, cursor, lookBackMs) : undefined;
  const wasLongPoll = waitSecs !== undefined && features?.includes('wait_secs') === true;
  const page = await fetchPage(list, {
    ...(cursor.id ? { since_id: cursor.id } : { unread: true }),
    ...(wasLongPoll && { wait_secs: waitSecs }),
  });
  return { ...page, behind, wasLongPoll };
}

/** Whether the platform would take this row's id as a cursor. */
export const canBeCursor = (row: Activity): boolean => uuid.safeParse(row.id).success;

/** The rows from a time up to the cursor's own. */
async function fetchBehind(list: List, cursor: Cursor, fromMs: number): Promise<Activity[]> {
  const toMs = Date.parse(cursor.at) + 1;
  const rows = await fetchWindow(list, cursor.at, { fromMs, before: new Date(toMs).toISOString() });
  return rows.filter((row) => timeOf(row) >= fromMs && timeOf(row) < toMs);
}

/** Every row since a time, from a platform that gives the newest first. */
async function fetchWindow(
  list: List,
  since: string,
  { fromMs = 0, before }: { fromMs?: number; before?: string } = {},
): Promise<Activity[]> {
  const ageSecs = Math.ceil((Date.now() - Date.parse(since)) / 1000);
  const since_secs = Math.max(USUAL_WINDOW_SECS, ageSecs + CLOCK_SLACK_SECS);
  const rows = new Map<string, Activity>();
  for (let before_ts = before; ;) {
    const page = await fetchPage(list, { since_secs, before_ts });
    const known = rows.size;
    for (const row of page.rows) rows.set(row.id, row);
    const oldest = page.rows.at(-1);
    // A server that is older than `before_ts` gives the same page again.
    if (!oldest || !page.hasMore || rows.size === known || timeOf(oldest) < fromMs)
      return [...rows.values()].reverse();
    before_ts = oldest.created_at;
  }
}

/** A page that the next can follow with no gap. It is made larger if that is what it takes. */
async function fetchPage(list: List, query: Query): Promise<Pick<Rows, 'rows' | 'hasMore'>> {
  let page: Activity[] = [];
  for (const limit of [PAGE_ROWS, MOST_PAGE_ROWS]) {
    page = await list({ ...query, limit });
    if (page.length < PAGE_ROWS) return { rows: page, hasMore: false };
    const rows = withoutLastInstant(page);
    if (rows.some(canBeCursor)) return { rows, hasMore: true };
  }
  return { rows: page, hasMore: true };
}

const timeOf = (row: Activity): number => Date.parse(row.created_at);

/** Molecule pages by time, so rows that share an instant are left to come together on the next page. */
function withoutLastInstant(page: Activity[]): Activity[] {
  const last = page.at(-1)?.created_at;
  return page.slice(0, page.findLastIndex((row) => row.created_at !== last) + 1);
}
