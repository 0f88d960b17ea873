import { sql } from 'kysely';
import type { LifecycleDeps } from './deps.js';

const CHECKS_PER_PERIOD = 30;

/** Marks a workspace offline once its agent has been silent for too long. */
export function watchLiveness(hub: LifecycleDeps): void {
  const { offlineAfterMs } = hub.settings;
  hub.every(offlineAfterMs / CHECKS_PER_PERIOD, 'liveness', async () => {
    const silent = await hub.db
      .updateTable('workspaces')
      .set({ status: 'offline' })
      .where('status', 'in', ['online', 'degraded'])
      .where(
        sql<boolean>`coalesce(last_heartbeat_at, created_at) < now() - ${offlineAfterMs} * interval '1 millisecond'`,
      )
      .returning('id')
      .execute();
    for (const { id } of silent) hub.events.emit('WORKSPACE_OFFLINE', id, {});
  });
}
