import { isUniqueViolation } from '@ligand/server-kit';
import { sql } from 'kysely';
import type { Db } from '../../base/database/tables.js';
import type { LogChange } from '../../messaging/activity/log.js';
import { willingTarget } from '../../messaging/delivery/target.js';
import type { HandlersOf } from '../../team/access/handlers-of.js';
import { authorOf, guardDelete, guardWrite, type Actor } from '../../team/access/protections.js';
import { liveWorkspace } from '../../team/workspaces/store.js';
import { lockTree } from '../../team/workspaces/tree.js';
import { scheduleTime } from './clock.js';
import type { ScheduleDeps } from './deps.js';
import { fire } from './fire.js';
import { overview } from './overview.js';
import {
  addSchedules,
  checkRoom,
  listSchedules,
  lockSchedule,
  nameTaken,
  plan,
  scheduleItem,
  tidySchedule,
  type NewSchedule,
} from './store.js';
import type { ScheduleRow } from './tables.js';

export function scheduleHandlers(hub: ScheduleDeps): HandlersOf<'schedules'> {
  const { db, activity } = hub;

  /** A transaction during which the workspace cannot be removed. */
  async function change<Result>(
    workspaceId: string,
    work: (log: LogChange, now: Date) => Promise<Result>,
  ): Promise<Result> {
    const now = await scheduleTime(hub);
    return activity.change(async (log) => {
      await lockTree(log.trx, 'shared');
      await liveWorkspace(log.trx, workspaceId);
      return work(log, now);
    });
  }

  return {
    async list({ params }) {
      await liveWorkspace(db, params.id);
      return { status: 200, body: await listSchedules(db, params.id) };
    },

    create: ({ params: { id }, body, caller }) =>
      change(id, async ({ trx }, now) => {
        const schedule = tidySchedule(body);
        const planned = { ...schedule, ...plan(schedule, now) };
        const [added = ''] = await addSchedules(trx, caller, id, [planned], 'runtime');
        return {
          status: 201,
          body: { status: 'created', id: added, next_run_at: planned.next_run_at },
        };
      }),

    update: ({ params: { id, scheduleId }, body, caller }) =>
      change(id, async ({ trx }, now) => {
        await updateSchedule(trx, caller, await lockSchedule(trx, id, scheduleId), body, now);
        return { status: 200, body: { status: 'updated' } };
      }),

    remove: ({ params: { id, scheduleId }, caller }) =>
      change(id, async ({ trx }) => {
        await lockSchedule(trx, id, scheduleId);
        await guardDelete(trx, caller, scheduleItem(id, scheduleId));
        await trx.deleteFrom('schedules').where('id', '=', scheduleId).execute();
        return { status: 200, body: { status: 'deleted' } };
      }),

    run: ({ params: { id, scheduleId }, caller }) =>
      change(id, async (log, now) => {
        const schedule = await lockSchedule(log.trx, id, scheduleId);
        const target = await willingTarget(log.trx, id);
        // The user chose the words, but not this moment.
        const author = caller.kind === 'admin' ? schedule.author : 'agent';
        await fire(hub, log, { schedule: { ...schedule, author }, target, now });
        return {
          status: 200,
          body: { status: 'fired', workspace_id: id, prompt: schedule.prompt },
        };
      }),

    async history({ params }) {
      await liveWorkspace(db, params.id);
      const runs = await db
        .selectFrom('schedule_runs')
        .innerJoin('schedules', 'schedules.id', 'schedule_id')
        .select(['ran_at as timestamp', 'status', 'error_detail', 'request'])
        .where('schedule_id', '=', params.scheduleId)
        .where('workspace_id', '=', params.id)
        .orderBy('number', 'desc')
        .execute();
      return { status: 200, body: runs.map((run) => ({ ...run, duration_ms: null })) };
    },

    async health({ params }) {
      await liveWorkspace(db, params.id);
      const body = await db
        .selectFrom('schedules')
        .select(['id', 'name', 'enabled', 'last_run_at', 'next_run_at', 'run_count'])
        .select(['last_status', 'last_error'])
        .where('workspace_id', '=', params.id)
        .orderBy('position')
        .execute();
      return { status: 200, body };
    },

    overview: async () => ({ status: 200, body: await overview(db, await scheduleTime(hub)) }),
  };
}

async function updateSchedule(
  trx: Db,
  actor: Actor,
  old: ScheduleRow,
  changes: Partial<NewSchedule>,
  now: Date,
): Promise<void> {
  const { name = old.name, prompt = old.prompt, enabled = old.enabled } = changes;
  const { cron_expr = old.cron_expr, timezone = old.timezone } = changes;
  const next = tidySchedule({ name, prompt, enabled, cron_expr, timezone });
  await guardWrite(trx, actor, scheduleItem(old.workspace_id, old.id));
  const author =
    actor.kind === 'admin' && next.prompt === old.prompt ? old.author : authorOf(actor);
  // Saving a schedule as it is must not drop a run that is due.
  const isRetimed =
    next.cron_expr !== old.cron_expr || next.timezone !== old.timezone || (enabled && !old.enabled);
  await trx
    .updateTable('schedules')
    .set({ ...next, author, ...(isRetimed && plan(next, now)), updated_at: sql`now()` })
    .where('id', '=', old.id)
    .execute()
    .catch((error: unknown) => {
      throw isUniqueViolation(error) ? nameTaken(name) : error;
    });
  if (next.prompt.length > old.prompt.length) await checkRoom(trx, old.workspace_id);
}
