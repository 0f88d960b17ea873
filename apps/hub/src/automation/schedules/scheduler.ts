import { isDatabaseDown } from '@ligand/server-kit';
import { sql, type ExpressionBuilder } from 'kysely';
import type { Db, Tables } from '../../base/database/tables.js';
import type { LogChange } from '../../messaging/activity/log.js';
import { findTarget, refusalBy, type Target } from '../../messaging/delivery/target.js';
import { isDraft } from '../../team/workspaces/drafts.js';
import { deliveryModeOf } from '../../team/workspaces/store.js';
import { lockTree } from '../../team/workspaces/tree.js';
import { scheduleTime } from './clock.js';
import type { ScheduleDeps } from './deps.js';
import { fire, messagePrefix } from './fire.js';
import { plan } from './store.js';
import type { ScheduleRow } from './tables.js';
import { DAY_MS } from './time-zone.js';

const TICK_MS = 1000;
/** An agent that has been away should not come back to thousands of copies of one prompt. */
const MOST_WAITING = 20;

export function keepFiringSchedules(hub: ScheduleDeps): void {
  hub.every(hub.settings.scheduler?.tickMs ?? TICK_MS, 'scheduler', () => tick(hub));
}

/** Due, or planned by a clock that was so far ahead that waiting for it would be an outage. */
const needsAttention = (now: Date) => (eb: ExpressionBuilder<Tables, 'schedules'>) =>
  eb.and([
    eb('enabled', '=', true),
    eb('next_run_at', 'is not', null),
    eb.or([
      eb('next_run_at', '<=', now.toISOString()),
      eb('planned_at', '>', new Date(now.getTime() + DAY_MS).toISOString()),
    ]),
  ]);

async function tick(hub: ScheduleDeps): Promise<void> {
  const due = await hub.db
    .selectFrom('schedules')
    .select('id')
    .where(needsAttention(await scheduleTime(hub)))
    .where(
      sql<boolean>`not exists (select from workspaces where workspaces.id = workspace_id and ${isDraft})`,
    )
    .orderBy('next_run_at')
    .orderBy('position')
    .execute();
  for (const { id } of due) {
    if (hub.stopping.aborted) return;
    const now = await scheduleTime(hub);
    await hub.activity
      .change((log) => fireIfDue(hub, log, id, now))
      .catch((error: unknown) => {
        if (isDatabaseDown(error)) throw error;
        // One bad schedule must not hold up the others.
        hub.logger.error(`The schedule ${id} could not be fired`, error);
      });
  }
}

/** The claim, the message and the history commit together, so an occurrence fires exactly once. */
async function fireIfDue(hub: ScheduleDeps, log: LogChange, id: string, now: Date): Promise<void> {
  const { trx } = log;
  await lockTree(trx, 'shared');
  const schedule = await trx
    .selectFrom('schedules')
    .selectAll()
    .where('id', '=', id)
    .where(needsAttention(now))
    .forUpdate()
    .skipLocked()
    .executeTakeFirst();
  if (!schedule?.next_run_at) return;

  const target = await findTarget(trx, schedule.workspace_id);
  await trx
    .updateTable('schedules')
    .set(target ? plan(schedule, now) : { next_run_at: null })
    .where('id', '=', id)
    .execute();
  const occurrence = schedule.next_run_at;
  const isDue = new Date(occurrence) <= now;
  if (!isDue || !target || target.runtime_metadata?.capabilities?.scheduler) return;
  const skipReason = refusalBy(target)?.message ?? (await backlogOf(trx, schedule, target));
  await fire(hub, log, { schedule, target, now, occurrence, skipReason });
}

/** Says so when too many of a schedule's messages have not reached the agent yet. */
async function backlogOf(
  trx: Db,
  schedule: ScheduleRow,
  target: Target,
): Promise<string | undefined> {
  const isOwed =
    deliveryModeOf(target) === 'poll'
      ? sql<boolean>`delivery = 'poll'
          and seq > (select read_seq from activity_logs where workspace_id = ${target.id})`
      : sql<boolean>`delivery = 'queued'`;
  const { waiting } = await trx
    .selectFrom('activity')
    .select(sql<number>`count(*)`.as('waiting'))
    .where('workspace_id', '=', target.id)
    .where((eb) => eb('source_id', 'is', null).or('source_id', '=', target.id))
    .where(isOwed)
    .where(sql`request_body ->> 'id'`, 'like', `${messagePrefix(schedule)}%`)
    .executeTakeFirstOrThrow();
  if (waiting < MOST_WAITING) return undefined;
  return `The agent has not taken the last ${waiting} messages of this schedule.`;
}
