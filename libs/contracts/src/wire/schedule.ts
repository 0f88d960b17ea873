import * as z from 'zod';
import { openEnum, openObject } from './open.js';
import { opaqueJson, timestamp } from './scalars.js';

export const runStatus = openEnum(['', 'ok', 'error', 'skipped', 'stale']);

/** How a schedule is doing, without its prompt: what a peer may see. */
export const scheduleHealth = openObject({
  id: z.string(),
  name: z.string(),
  enabled: z.boolean(),
  last_run_at: timestamp.nullable(),
  next_run_at: timestamp.nullable(),
  run_count: z.int(),
  last_status: runStatus.describe('Empty before the first run.'),
  last_error: z.string(),
}).meta({ id: 'ScheduleHealth' });

/** A prompt that is sent to an agent at set times. */
export const schedule = scheduleHealth
  .extend({
    workspace_id: z.string(),
    cron_expr: z.string(),
    timezone: z.string(),
    prompt: z.string(),
    source: openEnum(['runtime', 'template']).describe('`template` when an org import made it.'),
    author: openEnum(['admin', 'agent'])
      .optional()
      .describe('Who wrote the prompt, and so whom it comes from. Hub only.'),
    created_at: timestamp,
    updated_at: timestamp,
  })
  .meta({ id: 'Schedule' });

export const scheduleRun = openObject({
  timestamp,
  duration_ms: z.int().nullable(),
  status: runStatus.nullable(),
  error_detail: z.string(),
  request: opaqueJson.describe('The schedule as it was, with its prompt or why it was skipped.'),
}).meta({ id: 'ScheduleRun' });

export const scheduleOverview = openObject({
  workspace_id: z.string(),
  workspace_name: z.string(),
  schedule_id: z.string(),
  schedule_name: z.string(),
  cron_expr: z.string(),
  last_run_at: timestamp.nullable(),
  expected_next_run: timestamp.nullable(),
  status: openEnum(['never_run', 'stale', 'ok']),
  stale_threshold_seconds: z.int().describe('Twice the gap between the next two runs.'),
}).meta({ id: 'ScheduleOverview' });

export type Schedule = z.output<typeof schedule>;

/** Whether the message with this id is a schedule's prompt. */
export const isScheduled = (messageId: string): boolean => /^cron-[\da-f]{8}-/.test(messageId);
