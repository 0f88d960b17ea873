import type { Db } from '../../base/database/tables.js';
import type { Target } from './target.js';

const USUAL_IDLE_SECS = 5 * 60;
export const LONGEST_CALL_SECS = 30 * 60;

/** Runs a call, and aborts it once the agent has been silent too long. A heartbeat counts. */
export async function withIdleTimeout<Result>(
  db: Db,
  target: Target,
  interruption: AbortSignal,
  call: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const asked = target.runtime_metadata?.idle_timeout_seconds ?? 0;
  const idleMs = Math.min(asked > 0 ? asked : USUAL_IDLE_SECS, LONGEST_CALL_SECS) * 1000;
  const deadline = Date.now() + LONGEST_CALL_SECS * 1000;
  const controller = new AbortController();
  const giveUp = (): void => controller.abort();
  let timer: NodeJS.Timeout | undefined;

  function checkIn(ms: number): void {
    if (controller.signal.aborted) return;
    timer = setTimeout(() => void check().catch(giveUp), ms);
  }
  async function check(): Promise<void> {
    const leftMs = Math.min((await lastHeartbeatMs(db, target.id)) + idleMs, deadline) - Date.now();
    if (leftMs > 0) checkIn(leftMs);
    else giveUp();
  }

  interruption.addEventListener('abort', giveUp);
  if (interruption.aborted) giveUp();
  checkIn(idleMs);
  try {
    return await call(controller.signal);
  } finally {
    // This also stops a check that is under way from setting another timer.
    giveUp();
    clearTimeout(timer);
    interruption.removeEventListener('abort', giveUp);
  }
}

async function lastHeartbeatMs(db: Db, id: string): Promise<number> {
  const row = await db
    .selectFrom('workspaces')
    .select('last_heartbeat_at')
    .where('id', '=', id)
    .executeTakeFirst();
  return row?.last_heartbeat_at ? Date.parse(row.last_heartbeat_at) : 0;
}
