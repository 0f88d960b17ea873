import { randomBytes } from 'node:crypto';
import { messageSend } from '@ligand/contracts';
import { cutToBytes } from '@ligand/std/text';
import type { LogChange } from '../../messaging/activity/log.js';
import { toEnvelope } from '../../messaging/delivery/envelope.js';
import type { Target } from '../../messaging/delivery/target.js';
import type { ScheduleDeps } from './deps.js';
import type { ScheduleRow } from './tables.js';

/** One run of a schedule, whose row is locked. */
export interface Run {
  readonly schedule: ScheduleRow;
  readonly target: Target;
  readonly now: Date;
  /** The time that it was set for. A run on request has none. */
  readonly occurrence?: string;
  /** Why the prompt is not to be sent. */
  readonly skipReason?: string;
}

const KEPT_RUNS = 20;
const QUOTED_PROMPT_BYTES = 200;

/** How the id of each message of a schedule starts. */
export const messagePrefix = ({ id }: ScheduleRow): string => `cron-${id.slice(0, 8)}-`;

/** Stores a run's message and its history. An occurrence that the log has already is passed over. */
export async function fire(hub: ScheduleDeps, log: LogChange, run: Run): Promise<void> {
  const { schedule, target, occurrence, skipReason } = run;
  const { id, name, cron_expr, prompt } = schedule;
  const named = { schedule_id: id, schedule_name: name };
  const status = skipReason ? 'skipped' : 'ok';
  const detail = skipReason
    ? { skipped: true }
    : { prompt: cutToBytes(prompt, QUOTED_PROMPT_BYTES, '...') };
  const request = JSON.stringify({ ...named, cron_expr, ...detail });
  const isNew = await log.append({
    workspace_id: target.id,
    activity_type: 'cron_run',
    method: 'cron',
    summary: `Cron${skipReason ? ' skipped' : ''}: ${name || cron_expr}`,
    status,
    error_detail: skipReason,
    request_body: request,
    repeat_key: occurrence && `cron:${id}:${occurrence}`,
  });
  if (!isNew) return;

  await addToHistory(log, run, request);
  if (skipReason) {
    const payload = { ...named, reason: skipReason };
    log.afterCommit(() => hub.events.emit('CRON_SKIPPED', target.id, payload));
    return;
  }
  const messageId = messagePrefix(schedule) + randomBytes(4).toString('hex');
  // An agent's own words must not reach it with the user's authority. It needs no answer from itself.
  const isOwn = schedule.author === 'agent';
  const metadata = isOwn ? { schedule_id: id, expects_reply: false } : undefined;
  const envelope = toEnvelope(messageSend({ text: prompt, messageId, metadata }));
  await hub.router.post(log, { target, senderId: isOwn ? target.id : null, envelope });
  log.afterCommit(() => hub.events.emit('CRON_EXECUTED', target.id, { ...named, status }));
}

async function addToHistory({ trx }: LogChange, run: Run, request: string): Promise<void> {
  const { id, run_count } = run.schedule;
  const number = run_count + 1;
  const ran_at = run.now.toISOString();
  const status = run.skipReason ? 'skipped' : 'ok';
  const error_detail = run.skipReason ?? '';
  await trx
    .updateTable('schedules')
    .set({ run_count: number, last_run_at: ran_at, last_status: status, last_error: error_detail })
    .where('id', '=', id)
    .execute();
  await trx
    .insertInto('schedule_runs')
    .values({ schedule_id: id, number, ran_at, status, error_detail, request })
    .execute();
  await trx
    .deleteFrom('schedule_runs')
    .where('schedule_id', '=', id)
    .where('number', '<=', number - KEPT_RUNS)
    .execute();
}
