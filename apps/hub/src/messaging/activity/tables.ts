import type { Insertable, Generated, GeneratedAlways, Selectable } from 'kysely';
import type { JsonColumn } from '../../base/database/tables.js';

/** One row for each workspace. Whoever holds its lock is the only writer of that log. */
export interface ActivityLogTable {
  workspace_id: string;
  last_seq: Generated<number>;
  /** Each row is stamped later than the one before, so time and sequence agree. */
  last_at: Generated<string>;
  /** The agent has stored every message up to here. */
  read_seq: Generated<number>;
  /** The one job that may push from the queue. Null while the queue is empty. */
  push_job: string | null;
}

/**
 * Where a message is on its way to the agent.
 *
 * - `poll`: in the inbox, and kept until the agent has read past it.
 * - `sending`: being pushed while its sender waits.
 * - `queued`: accepted, and to be pushed in its turn.
 * - `answered`: the agent has had it.
 * - `failed`: it could not be pushed, and its sender was told so. It is never delivered.
 */
export type Delivery = 'poll' | 'sending' | 'queued' | 'answered' | 'failed';

export interface ActivityTable {
  id: Generated<string>;
  workspace_id: string;
  /** Rises in commit order within a workspace, with gaps. */
  seq: number;
  created_at: string;
  activity_type: string;
  source_id: string | null;
  target_id: string | null;
  /** The other party, where there is one. */
  peer_id: GeneratedAlways<string | null>;
  method: string | null;
  summary: string | null;
  status: string;
  duration_ms: number | null;
  error_detail: string | null;
  request_body: JsonColumn;
  response_body: JsonColumn;
  tool_trace: JsonColumn;
  /** The size of the row's texts and bodies. */
  body_bytes: GeneratedAlways<number>;
  /** When the user saw it, for a row that is addressed to the user. */
  seen_at: string | null;
  /** Null for a row that is not a message to the agent. */
  delivery: Delivery | null;
  /** The hub that is making the push, while `delivery` is `sending`. */
  pushed_by: number | null;
  /** How often the queue has found the agent too busy for this message. */
  busy_count: Generated<number>;
  /** A log holds one row at most for each key. */
  repeat_key: string | null;
  /** Set on a delegation's request and result, which are in its sender's log. */
  delegation_id: string | null;
}

declare module '../../base/database/tables.js' {
  interface Tables {
    activity_logs: ActivityLogTable;
    activity: ActivityTable;
  }
}

export type ActivityRow = Selectable<ActivityTable>;

/** A row to add. Its JSON columns are text. */
export type NewActivity = Omit<Insertable<ActivityTable>, 'seq' | 'created_at' | 'seen_at'>;

/** The task that a message opens. It takes the id and the parties of the message's row. */
export interface OpenedTask {
  readonly state: 'submitted' | 'working';
  readonly message_id: string | null;
  readonly context_id: string | null;
  readonly preview: string;
}

export interface Appended {
  readonly id: string;
  /** Whether pushes to the workspace were waiting in its queue. */
  readonly hasQueue: boolean;
  /** The name of the workspace whose log it is. */
  readonly ownerName: string;
  /** Known only where one statement stored the row and committed. */
  readonly ownerPolls?: boolean;
}
