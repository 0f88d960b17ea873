import { randomUUID } from 'node:crypto';
import { prepared } from '@ligand/server-kit';
import { rowsFor, shared } from '../../base/database/shared.js';
import type { Db } from '../../base/database/tables.js';
import { deliveryModeOf, type WorkspaceRow } from '../../team/workspaces/store.js';
import type { Appended, NewActivity, OpenedTask } from './tables.js';

/** A longer row gains nothing from company, and would make a batch too large. */
const MOST_CHARACTERS = 64 * 1024;

const COLUMN_TYPES = {
  id: 'uuid',
  workspace_id: 'uuid',
  activity_type: 'text',
  source_id: 'uuid',
  target_id: 'uuid',
  method: 'text',
  summary: 'text',
  status: 'text',
  duration_ms: 'integer',
  error_detail: 'text',
  request_body: 'json',
  response_body: 'json',
  tool_trace: 'json',
  delivery: 'text',
  pushed_by: 'integer',
  busy_count: 'integer',
  repeat_key: 'text',
  delegation_id: 'text',
} satisfies Record<keyof NewActivity, string>;

const COLUMNS = Object.keys(COLUMN_TYPES) as (keyof NewActivity)[];
const NAMES = COLUMNS.join(', ');
const TASK_COLUMNS = ['state', 'message_id', 'context_id', 'preview'] as const;
const TASK_NAMES = TASK_COLUMNS.join(', ');
const ARRAYS = [...Object.values(COLUMN_TYPES), ...TASK_COLUMNS.map(() => 'text')]
  .map((type, index) => `$${index + 1}::${type}[]`)
  .join(', ');

type Row = NewActivity & Partial<OpenedTask> & { id: string };

/** It skips a log that is locked, so one writer cannot hold up the rest, and no two deadlock. */
const insertRows = prepared<
  Appended & Pick<WorkspaceRow, 'delivery_mode' | 'url'> & { isNew: boolean }
>(`
  with given as (
    select *, row_number() over (partition by workspace_id order by place desc) - 1 as followers
    from unnest(${ARRAYS}) with ordinality as given (${NAMES}, ${TASK_NAMES}, place)
  ), free as materialized (
    select workspace_id from activity_logs where workspace_id = any($2)
    for no key update skip locked
  ), turn as (
    update activity_logs set
      last_seq = last_seq + 1 + followers,
      last_at = greatest(clock_timestamp(), last_at + '1 microsecond')
        + followers * interval '1 microsecond'
    from (select workspace_id, max(followers) as followers from given group by 1) counted
      join free using (workspace_id)
    where activity_logs.workspace_id = free.workspace_id
    returning free.workspace_id, last_seq, last_at, push_job
  ), added as (
    insert into activity (${NAMES}, seq, created_at)
    select ${NAMES}, last_seq - followers, last_at - followers * interval '1 microsecond'
    from given join turn using (workspace_id) order by place
    on conflict (workspace_id, repeat_key) where repeat_key is not null do nothing
    returning id, created_at
  ), opened as (
    insert into tasks (
      id, request_id, activity_id, sender_id, target_id, ${TASK_NAMES}, created_at, updated_at, started_at
    )
    select id, id, id, source_id, workspace_id, ${TASK_NAMES}, created_at, created_at,
      case when state = 'working' then created_at end
    from given join added using (id) where state is not null
  )
  select id, id in (select id from added) as "isNew", push_job is not null as "hasQueue",
    "ownerName", delivery_mode, url
  from given join turn using (workspace_id), lateral (
    select name as "ownerName", delivery_mode, url from workspaces where workspaces.id = workspace_id
    offset 0
  ) workspace`);

const insertShared = shared(
  async (db, rows: Row[]) => {
    const columns = [...COLUMNS, ...TASK_COLUMNS].map((name) => rows.map((row) => row[name]));
    const ids = rows.map(({ id }) => id);
    return rowsFor(ids, await insertRows(db, ...columns), 'id');
  },
  { writes: true },
);

/**
 * Adds a row, with its task, in one commit with those that came at the same time, in the order of the calls. It is
 * `left out` if it is long, or its log is locked or not yet made. Undefined if its key is taken.
 */
export async function insertTogether(
  db: Db,
  row: NewActivity,
  task?: OpenedTask,
): Promise<Appended | undefined | 'left out'> {
  if (lengthOf(row) > MOST_CHARACTERS) return 'left out';
  const { id = randomUUID(), busy_count = 0 } = row;
  const outcome = await insertShared(db, { ...row, ...task, id, busy_count });
  if (!outcome) return 'left out';
  const { isNew, delivery_mode, url, ...appended } = outcome;
  const ownerPolls = deliveryModeOf({ delivery_mode, url }) === 'poll';
  return isNew ? { ...appended, ownerPolls } : undefined;
}

function lengthOf(row: NewActivity): number {
  const texts = Object.values(row).filter((value) => typeof value === 'string');
  return texts.reduce((length, text) => length + text.length, 0);
}
