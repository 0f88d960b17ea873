import { prepared } from '@ligand/server-kit';
import { rowsFor, shared } from '../../base/database/shared.js';
import type { Db } from '../../base/database/tables.js';
import type { Heartbeat, Status } from '../workspaces/store.js';

const DEGRADED_FROM_ERROR_RATE = 0.5;
const RECOVERED_BELOW_ERROR_RATE = 0.1;
const MOST_SPEND_CENTS = 10 ** 12;

/** A workspace after a heartbeat, with what it had before. */
export interface Beaten {
  readonly id: string;
  readonly inbound_secret: string;
  readonly status: Status;
  readonly old_status: Status;
  readonly old_task: string;
}

/** What a heartbeat says about its agent. Between the two error rates, the status stays as it was. */
function healthOf({
  error_rate = 0,
  runtime_state,
  runtime_metadata,
}: Heartbeat): 'ill' | 'mending' | 'well' {
  const errorRate = runtime_metadata?.capabilities?.status_mgmt ? 0 : error_rate;
  if (runtime_state === 'wedged' || errorRate >= DEGRADED_FROM_ERROR_RATE) return 'ill';
  return runtime_state || errorRate >= RECOVERED_BELOW_ERROR_RATE ? 'mending' : 'well';
}

/** The lock makes `earlier` the row that the update replaces, so each change is announced once. */
function updater(lock: string): (db: Db, beats: Heartbeat[]) => Promise<Beaten[]> {
  const update = prepared<Beaten>(`
    with earlier as materialized (
      select id, status as old_status, current_task as old_task
      from workspaces where id = any($1::uuid[]) ${lock}
    )
    update workspaces set
      status = case
        when status in ('paused', 'removed') then status
        when health = 'ill' or (health = 'mending' and status = 'degraded') then 'degraded'
        else 'online' end,
      last_heartbeat_at = now(),
      last_error_rate = error_rate,
      last_sample_error = sample_error,
      active_tasks = tasks,
      uptime_seconds = uptime,
      current_task = task,
      monthly_spend = greatest(monthly_spend, spend),
      runtime_metadata = metadata
    from earlier join unnest(
      $1, $2::text[], $3::float8[], $4::text[], $5::int[], $6::int[], $7::text[], $8::bigint[], $9::json[]
    ) as beat (id, health, error_rate, sample_error, tasks, uptime, task, spend, metadata) using (id)
    where workspaces.id = earlier.id
    returning workspaces.id, inbound_secret, status, old_status, old_task`);
  return (db, beats) =>
    update(
      db,
      beats.map((beat) => beat.workspace_id),
      beats.map(healthOf),
      beats.map((beat) => beat.error_rate ?? 0),
      beats.map((beat) => beat.sample_error ?? ''),
      beats.map((beat) => beat.active_tasks ?? 0),
      beats.map((beat) => beat.uptime_seconds ?? 0),
      beats.map((beat) => beat.current_task ?? ''),
      beats.map((beat) => Math.min(beat.monthly_spend ?? 0, MOST_SPEND_CENTS)),
      beats.map((beat) => (beat.runtime_metadata ? JSON.stringify(beat.runtime_metadata) : null)),
    );
}

const updateUnlocked = updater('for no key update skip locked');
const updateWhenFree = updater('for no key update');

/** One statement can change a row only once, so a workspace's second beat is left out. */
const storeTogether = shared(
  async (db, beats: Heartbeat[]) => {
    const ids = beats.map((beat) => beat.workspace_id);
    const isFirst = ids.map((id, index) => ids.indexOf(id) === index);
    const firsts = beats.filter((_, index) => isFirst[index]);
    const rows = rowsFor(ids, await updateUnlocked(db, firsts), 'id');
    return rows.map((row, index) => (isFirst[index] ? row : undefined));
  },
  { writes: true },
);

/** A beat whose workspace is locked waits alone, so it holds up no other and cannot deadlock. */
export async function storeHeartbeat(db: Db, beat: Heartbeat): Promise<Beaten | undefined> {
  return (await storeTogether(db, beat)) ?? (await updateWhenFree(db, [beat]))[0];
}
