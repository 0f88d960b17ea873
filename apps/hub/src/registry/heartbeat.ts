import { sql } from 'kysely';
import type { Events } from '../events/events.js';
import type { HubContext } from '../hub-context.js';
import type { Heartbeat, Status } from '../workspaces/store.js';

const DEGRADED_FROM_ERROR_RATE = 0.5;
const RECOVERED_BELOW_ERROR_RATE = 0.1;
const MOST_SPEND_CENTS = 10 ** 12;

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

/** Gives the workspace's inbound secret, from the same statement. */
export async function recordHeartbeat(
  { db, events }: HubContext,
  beat: Heartbeat,
): Promise<string | undefined> {
  const health = healthOf(beat);
  const spend = beat.monthly_spend ?? 0;
  const row = await db
    // The lock makes this the row that the update replaces, so each change is announced once.
    .with('earlier', (query) =>
      query
        .selectFrom('workspaces')
        .select(['status as old_status', 'current_task as old_task'])
        .where('id', '=', beat.workspace_id)
        .forNoKeyUpdate(),
    )
    .updateTable('workspaces')
    .from('earlier')
    .set({
      status: sql<Status>`case
        when status in ('paused', 'removed') then status
        when ${health} = 'ill' or (${health} = 'mending' and status = 'degraded') then 'degraded'
        else 'online' end`,
      last_heartbeat_at: sql`now()`,
      last_error_rate: beat.error_rate ?? 0,
      last_sample_error: beat.sample_error ?? '',
      active_tasks: beat.active_tasks ?? 0,
      uptime_seconds: beat.uptime_seconds ?? 0,
      current_task: beat.current_task ?? '',
      monthly_spend: spend > 0 ? Math.min(spend, MOST_SPEND_CENTS) : undefined,
      runtime_metadata: beat.runtime_metadata ? JSON.stringify(beat.runtime_metadata) : null,
    })
    .where('id', '=', beat.workspace_id)
    .returning(['inbound_secret', 'status', 'old_status', 'old_task'])
    .executeTakeFirst();
  if (row) announce(events, beat, row);
  return row?.inbound_secret;
}

function announce(
  { emit }: Events,
  beat: Heartbeat,
  { status, old_status, old_task }: { status: Status; old_status: Status; old_task: string },
): void {
  const { workspace_id: id, active_tasks = 0, uptime_seconds = 0, current_task = '' } = beat;
  const { sample_error = '', error_rate, runtime_state } = beat;
  emit('WORKSPACE_HEARTBEAT', id, { active_tasks, uptime_seconds });
  if (current_task !== old_task) emit('TASK_UPDATED', id, { current_task, active_tasks });
  if (status === old_status) return;
  if (status === 'online') emit('WORKSPACE_ONLINE', id, { recovered_from: old_status });
  else
    emit('WORKSPACE_DEGRADED', id, {
      sample_error,
      ...(runtime_state ? { runtime_state } : { error_rate }),
    });
}
