import type { PlatformApi, SocketEvent, Task } from '@ligand/contracts';

const MOST_TASKS = 100;

/** The stored events, and the start and end of the newest tasks, oldest first. */
export async function recentEvents(
  admin: PlatformApi,
  only: string | undefined,
  count: number,
): Promise<SocketEvent[]> {
  const stored = await (only
    ? admin.events.listForWorkspace({ params: { workspaceId: only } })
    : admin.events.list());
  const events: SocketEvent[] = stored
    .reverse()
    .flatMap(({ event_type: event, workspace_id, created_at: timestamp, payload }) =>
      workspace_id ? { event, workspace_id, timestamp, payload } : [],
    );
  if ((await admin.health.check()).features?.includes('tasks')) {
    const limit = Math.min(count, MOST_TASKS);
    for (const filter of only ? [{ target_id: only }, { sender_id: only }] : [{}])
      events.push(...(await admin.tasks.list({ query: { ...filter, limit } })).flatMap(eventsOf));
  }
  return events.sort((one, other) => Date.parse(one.timestamp) - Date.parse(other.timestamp));
}

function eventsOf({
  id: task_id,
  target_id,
  sender_id,
  root_id,
  parent_id,
  version,
  ...task
}: Task): SocketEvent[] {
  const change = (state: string, timestamp: string): SocketEvent => ({
    event: 'TASK_CHANGED',
    workspace_id: target_id,
    timestamp,
    payload: { task_id, root_id, parent_id, sender_id, state, version },
  });
  const sent = change('submitted', task.created_at);
  return task.state === 'submitted' ? [sent] : [sent, change(task.state, task.updated_at)];
}
