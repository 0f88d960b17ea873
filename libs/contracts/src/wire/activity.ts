import * as z from 'zod';
import { openEnum, openObject } from './open.js';
import { opaqueJson, timestamp } from './scalars.js';

/** The kinds of row that an agent may write. */
export const reportedActivityType = z.enum([
  'a2a_send',
  'a2a_receive',
  'task_update',
  'agent_log',
  'skill_promotion',
  'memory_write',
  'error',
]);

export const activityType = openEnum([
  ...reportedActivityType.options,
  'delegation',
  'cron_run',
  'memory_write_global',
]);

/** A row of a workspace's log. For a polling agent, an `a2a_receive` row is the message itself. */
export const activity = openObject({
  id: z.string(),
  workspace_id: z.string(),
  activity_type: activityType,
  source_id: z.string().nullable().describe('Null when a person or a schedule sent it.'),
  target_id: z.string().nullable(),
  method: z.string().nullable(),
  summary: z.string().nullable(),
  status: z.string(),
  duration_ms: z.int().nullable(),
  error_detail: z.string().nullable(),
  created_at: timestamp,
  request_body: opaqueJson.optional(),
  response_body: opaqueJson.optional(),
  tool_trace: opaqueJson.optional(),
  sole_reader: z
    .boolean()
    .optional()
    .describe('The row has just come, and nobody else is waiting on this log. Hub only.'),
  has_more: z
    .boolean()
    .optional()
    .describe('True on the last row of a page that was cut short for its size. Hub only.'),
}).meta({ id: 'Activity' });

export type Activity = z.output<typeof activity>;
