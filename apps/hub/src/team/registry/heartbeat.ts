import type { Events } from '../../base/events/events.js';
import type { Heartbeat } from '../workspaces/store.js';
import type { RegistryDeps } from './deps.js';
import { storeHeartbeat, type Beaten } from './store-heartbeat.js';

/** Gives the workspace's inbound secret, from the same statement. */
export async function recordHeartbeat(
  { db, events }: RegistryDeps,
  beat: Heartbeat,
): Promise<string | undefined> {
  const row = await storeHeartbeat(db, beat);
  if (row) announce(events, beat, row);
  return row?.inbound_secret;
}

function announce(
  { emit }: Events,
  beat: Heartbeat,
  { status, old_status, old_task }: Beaten,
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
