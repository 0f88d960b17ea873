import type { Events } from '../../base/events/events.js';
import type { NewActivity } from './tables.js';

/** Tells the streams of a row, without its bodies. */
export function announceActivity(
  emit: Events['emit'],
  row: NewActivity,
  toolTrace?: unknown,
): void {
  emit('ACTIVITY_LOGGED', row.workspace_id, {
    activity_type: row.activity_type,
    status: row.status,
    method: row.method ?? null,
    summary: row.summary ?? null,
    source_id: row.source_id ?? null,
    target_id: row.target_id ?? null,
    duration_ms: row.duration_ms ?? null,
    tool_trace: toolTrace ?? undefined,
  });
}

/** Delegations and messages to the user have their own events, and a push waits for its outcome. */
export function isAnnouncedWhenAdded(row: NewActivity): boolean {
  const isForUser = row.method === 'notify' && !row.source_id && !row.delivery;
  return !row.delegation_id && !isForUser && row.delivery !== 'sending';
}
