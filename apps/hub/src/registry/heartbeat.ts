import { sql } from 'kysely';
import type { Db } from '../database/tables.js';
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
export async function recordHeartbeat(db: Db, beat: Heartbeat): Promise<string | undefined> {
  const health = healthOf(beat);
  const spend = beat.monthly_spend ?? 0;
  const row = await db
    .updateTable('workspaces')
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
    .returning('inbound_secret')
    .executeTakeFirst();
  return row?.inbound_secret;
}
