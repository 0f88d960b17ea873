import type { Activity, PlatformApi, RouteInput, PlatformContract } from '@ligand/contracts';
import type { Connection } from '../platform/connection.js';
import type { Cursor } from './queue-state.js';

export const PAGE_ROWS = 100;
const USUAL_WINDOW_SECS = 600;
/** Allows for the difference between our clock and the platform's. */
const CLOCK_SLACK_SECS = 300;

type Query = RouteInput<PlatformContract['activity']['list']>['query'];
type List = (query: Query) => ReturnType<PlatformApi['activity']['list']>;

export interface RowRequest {
  workspaceId: string;
  cursor: Cursor;
  /** How long a platform that can do so may hold the request. */
  waitSecs: number | undefined;
  signal: AbortSignal | undefined;
}

export interface Rows {
  /** Oldest first. */
  rows: Activity[];
  hasMore: boolean;
  wasLongPoll: boolean;
}

/** The rows after a cursor, asked for in the best way that the platform has. */
export async function fetchRows(connection: Connection, request: RowRequest): Promise<Rows> {
  const { workspaceId, cursor, waitSecs, signal } = request;
  const list: List = (query) =>
    connection.api.activity.list({
      params: { id: workspaceId },
      query: { type: 'a2a_receive', limit: PAGE_ROWS, ...query },
      retries: 0,
      signal,
    });
  const features = await connection.features(signal).catch((error: unknown): string[] => {
    // With no cursor, to take a hub for Molecule would pass over its older unread rows.
    if (!cursor.id) throw error;
    return [];
  });
  if (!cursor.id && !features.includes('unread')) {
    return { rows: await fetchWindow(list, cursor.at), hasMore: false, wasLongPoll: false };
  }
  const wasLongPoll = waitSecs !== undefined && features.includes('wait_secs');
  const page = await list({
    ...(cursor.id ? { since_id: cursor.id } : { unread: true }),
    ...(wasLongPoll && { wait_secs: waitSecs }),
  });
  const hasMore = page.length >= PAGE_ROWS;
  return { rows: hasMore ? withoutLastInstant(page) : page, hasMore, wasLongPoll };
}

/** Every row since a time, from a platform that gives the newest first. */
async function fetchWindow(list: List, since: string): Promise<Activity[]> {
  const ageSecs = Math.ceil((Date.now() - Date.parse(since)) / 1000);
  const since_secs = Math.max(USUAL_WINDOW_SECS, ageSecs + CLOCK_SLACK_SECS);
  const rows = new Map<string, Activity>();
  for (let before_ts: string | undefined; ;) {
    const page = await list({ since_secs, before_ts });
    const isFull = page.length >= PAGE_ROWS;
    const kept = isFull ? withoutLastInstant(page) : page;
    const known = rows.size;
    for (const row of kept) rows.set(row.id, row);
    // A server that is older than `before_ts` gives the same page again.
    if (!isFull || rows.size === known) return [...rows.values()].reverse();
    before_ts = kept.at(-1)?.created_at;
  }
}

/** Molecule pages by time, so rows that share an instant are left to come together on the next page. */
function withoutLastInstant(page: Activity[]): Activity[] {
  const last = page.at(-1)?.created_at;
  const end = page.findLastIndex((row) => row.created_at !== last) + 1;
  return end === 0 ? page : page.slice(0, end);
}
