import type { Activity, PlatformApi, PlatformContract, RouteInput } from '@ligand/contracts';
import { uuid } from '@ligand/contracts/routing';
import { mendPage } from './mend-page.js';

export const PAGE_ROWS = 100;
const MOST_PAGE_ROWS = 500;
export const USUAL_WINDOW_SECS = 600;
/** The furthest back that Molecule can be asked for. */
export const WHOLE_LOG_SECS = 30 * 24 * 3600;
/** Allows for the difference between our clock and the platform's. */
const CLOCK_SLACK_SECS = 300;

type Query = RouteInput<PlatformContract['activity']['list']>['query'];
export type List = (query: Query) => Promise<Activity[]>;

/** Lists the rows of a workspace's log that pass a filter. */
export function logReader(api: PlatformApi, id: string, filter: Query, signal?: AbortSignal): List {
  return (query) =>
    api.activity.list({
      params: { id },
      query: { ...filter, ...query },
      mend: mendPage,
      retries: 0,
      signal,
    });
}

/** The `since_secs` that is sure to reach back to a time. */
export function secondsBackTo(time: string): number {
  const ageSecs = Math.ceil((Date.now() - Date.parse(time)) / 1000);
  return Math.max(USUAL_WINDOW_SECS, ageSecs + CLOCK_SLACK_SECS);
}

export interface Window {
  since_secs: number;
  before?: string;
  /** Says, of the rows so far and the oldest of them, that no more are wanted. */
  isEnough?: (oldest: Activity, count: number) => boolean;
}

/** The rows in a window, oldest first, from a platform that gives the newest first. */
export async function fetchWindow(
  list: List,
  { since_secs, before, isEnough }: Window,
): Promise<{ rows: Activity[]; isWhole: boolean }> {
  const rows = new Map<string, Activity>();
  for (let before_ts = before; ;) {
    const page = await fetchPage(list, { since_secs, before_ts });
    const known = rows.size;
    for (const row of page.rows) rows.set(row.id, row);
    const oldest = page.rows.at(-1);
    // A server that is older than `before_ts` gives the same page again.
    if (!oldest || !page.hasMore || rows.size === known || isEnough?.(oldest, rows.size))
      return { rows: [...rows.values()].reverse(), isWhole: !page.hasMore };
    before_ts = oldest.created_at;
  }
}

/** A page that the next can follow with no gap. It is made larger if that is what it takes. */
export async function fetchPage(
  list: List,
  query: Query,
): Promise<{ rows: Activity[]; hasMore: boolean }> {
  let page: Activity[] = [];
  for (const limit of [PAGE_ROWS, MOST_PAGE_ROWS]) {
    page = await list({ ...query, limit });
    if (page.at(-1)?.has_more) return { rows: page, hasMore: true };
    if (page.length < PAGE_ROWS) return { rows: page, hasMore: false };
    const rows = withoutLastInstant(page);
    if (rows.some(canBeCursor)) return { rows, hasMore: true };
  }
  return { rows: page, hasMore: true };
}

/** Whether the platform would take this row's id as a cursor. */
export const canBeCursor = (row: Activity): boolean => uuid.safeParse(row.id).success;

export const timeOf = (row: Activity): number => Date.parse(row.created_at);

/** Molecule pages by time, so rows that share an instant are left to come together on the next page. */
function withoutLastInstant(page: Activity[]): Activity[] {
  const last = page.at(-1)?.created_at;
  return page.slice(0, page.findLastIndex((row) => row.created_at !== last) + 1);
}
