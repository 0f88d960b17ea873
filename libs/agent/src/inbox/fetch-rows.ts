import type { Activity } from '@ligand/contracts';
import type { Connection } from '../platform/connection.js';
import type { Backlog } from './first-start.js';
import type { Cursor } from './queue-state.js';
import { fetchPage, fetchWindow, logReader, secondsBackTo, timeOf, type List } from './read-log.js';

/** Each page is stored before the next is asked for, so a slow link that breaks loses little. */
const PAGE_BYTES = 512 * 1024;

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
  /** Set on a first start, when the rows are the whole log. */
  backlog?: Backlog;
  /** Whether the platform is Molecule. */
  goesByTime?: boolean;
  hasMore: boolean;
  wasLongPoll: boolean;
}

/** The rows after a cursor, asked for in the best way that the platform has. */
export async function fetchRows(connection: Connection, request: RowRequest): Promise<Rows> {
  const { workspaceId, cursor, lookBackMs, waitSecs, signal } = request;
  const list = logReader(connection.api, workspaceId, { type: 'a2a_receive' }, signal);
  const features = await connection.features(signal).catch((error: unknown) => {
    // With no cursor, to take a hub for Molecule would pass over its older unread rows.
    if (!cursor.id) throw error;
    return undefined;
  });
  const goesByTime = features?.includes('unread') === false;
  if (!cursor.id && goesByTime) {
    const whole = { goesByTime, hasMore: false, wasLongPoll: false };
    if (cursor.replaying) {
      const { rows } = await fetchWindow(list, { since_secs: secondsBackTo(cursor.at) });
      return { ...whole, rows };
    }
    const { fetchBacklog } = await import('./first-start.js');
    const backlog = await fetchBacklog(connection.api, {
      workspaceId,
      startedAt: cursor.at,
      signal,
    });
    return { ...whole, rows: backlog.rows, backlog };
  }
  const looksBack = goesByTime && lookBackMs !== undefined;
  const behind = looksBack ? await fetchBehind(list, cursor, lookBackMs) : undefined;
  const wasLongPoll = waitSecs !== undefined && features?.includes('wait_secs') === true;
  const page = await fetchPage(list, {
    ...(cursor.id ? { since_id: cursor.id } : { unread: true }),
    ...(features?.includes('max_bytes') && { max_bytes: PAGE_BYTES }),
    ...(wasLongPoll && { wait_secs: waitSecs }),
  });
  return { ...page, behind, goesByTime, wasLongPoll };
}

/** The rows from a time up to the cursor's own. */
async function fetchBehind(list: List, cursor: Cursor, fromMs: number): Promise<Activity[]> {
  const toMs = Date.parse(cursor.at) + 1;
  const { rows } = await fetchWindow(list, {
    since_secs: secondsBackTo(cursor.at),
    before: new Date(toMs).toISOString(),
    isEnough: (oldest) => timeOf(oldest) < fromMs,
  });
  return rows.filter((row) => timeOf(row) >= fromMs && timeOf(row) < toMs);
}
