import type { PlatformContract } from '@ligand/contracts';
import type { Db } from '../../base/database/tables.js';
import { nextRun, type Timing } from './cron.js';

type Overview = PlatformContract['schedules']['overview']['responses'][200]['_output'];

/** A run that is only waiting for the scheduler's next round is not overdue. */
const GRACE_SECS = 60;

/** How every schedule of a live workspace is doing. */
export async function overview(db: Db, now: Date): Promise<Overview> {
  const rows = await db
    .selectFrom('schedules')
    .innerJoin('workspaces', 'workspaces.id', 'workspace_id')
    .select(['workspace_id', 'workspaces.name as workspace_name'])
    .select(['schedules.id as schedule_id', 'schedules.name as schedule_name'])
    .select(['cron_expr', 'timezone', 'enabled', 'last_run_at', 'next_run_at'])
    .where('status', '<>', 'removed')
    .orderBy('workspace_name')
    .orderBy('schedule_name')
    .orderBy('schedules.position')
    .execute();

  const thresholds = new Map<string, number>();
  return rows.map(({ timezone, enabled, next_run_at, ...row }) => {
    const key = `${timezone} ${row.cron_expr}`;
    const threshold = thresholds.get(key) ?? twoGapsInSeconds({ ...row, timezone }, now);
    thresholds.set(key, threshold);
    const secondsSince = (time: string | null): number =>
      time ? (now.getTime() - Date.parse(time)) / 1000 : 0;
    // The gaps may be uneven: a weekday schedule is quiet at the weekend, and not stale.
    const isStale =
      enabled &&
      secondsSince(row.last_run_at) > threshold &&
      secondsSince(next_run_at) > GRACE_SECS;
    return {
      ...row,
      expected_next_run: enabled ? next_run_at : null,
      status: !row.last_run_at ? 'never_run' : isStale ? 'stale' : 'ok',
      stale_threshold_seconds: threshold,
    };
  });
}

function twoGapsInSeconds(timing: Timing, now: Date): number {
  const first = nextRun(timing, now);
  return (2 * (nextRun(timing, first).getTime() - first.getTime())) / 1000;
}
