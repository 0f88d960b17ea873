import { randomUUID } from 'node:crypto';
import type { Activity, PlatformContract, RouteRequest } from '@ligand/contracts';

type Query = RouteRequest<PlatformContract['activity']['list']>['query'];

/** One workspace's log, read as Molecule reads it: by time alone. */
export class ActivityLog {
  /** Oldest first. A test prunes by taking rows out. */
  readonly rows: Activity[] = [];
  readonly #workspaceId: string;
  #lastMs = 0;

  constructor(workspaceId: string) {
    this.#workspaceId = workspaceId;
  }

  /** Adds a row, by default an `a2a_receive` that is later than every row before it. */
  add(fields: Partial<Activity>): Activity {
    this.#lastMs = Math.max(Date.now(), this.#lastMs + 1);
    const row: Activity = {
      id: randomUUID(),
      workspace_id: this.#workspaceId,
      activity_type: 'a2a_receive',
      source_id: null,
      target_id: this.#workspaceId,
      method: 'message/send',
      summary: null,
      status: 'ok',
      duration_ms: null,
      error_detail: null,
      created_at: new Date(this.#lastMs).toISOString(),
      ...fields,
    };
    // PostgreSQL refuses a NUL, and Molecule does not tell the caller.
    if (!/(?<!\\)(\\\\)*\\u0000/.test(JSON.stringify(row))) this.rows.push(row);
    return row;
  }

  /** Undefined when the cursor's row is gone. */
  list({
    type,
    peer_id,
    since_id,
    since_secs,
    before_ts,
    limit = 0,
  }: Query): Activity[] | undefined {
    const cursor = this.rows.find((row) => row.id === since_id);
    if (since_id && !cursor) return undefined;
    const afterMs = Math.max(
      cursor ? Date.parse(cursor.created_at) : 0,
      since_secs ? Date.now() - since_secs * 1000 : 0,
    );
    const beforeMs = before_ts ? Date.parse(before_ts) : Infinity;
    const found = this.rows.filter(
      (row) =>
        (!type || row.activity_type === type) &&
        (!peer_id || row.source_id === peer_id || row.target_id === peer_id) &&
        Date.parse(row.created_at) > afterMs &&
        Date.parse(row.created_at) < beforeMs,
    );
    found.sort((a, b) => Date.parse(a.created_at) - Date.parse(b.created_at));
    return (cursor ? found : found.reverse()).slice(0, limit > 0 ? Math.min(limit, 500) : 100);
  }
}
