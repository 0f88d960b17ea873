import * as z from 'zod';
import { openEnum, openObject } from './open.js';
import { timestamp } from './scalars.js';
import { task } from './task.js';
import { transcriptLine } from './transcript.js';

/** A task with its figures: in a list of jobs those of its whole job, and otherwise its own. */
export const jobTask = task
  .extend({
    origin: openEnum(['user', 'schedule', 'chat', 'agent']).describe('Who asked for it.'),
    tasks: z.int(),
    open_tasks: z.int(),
    tokens: z.int().describe('Input and output.'),
    unpriced_tokens: z.int().describe('Those of them that the cost leaves out.'),
    cost_usd: z.number(),
  })
  .meta({ id: 'JobTask' });

export const jobToolCall = transcriptLine.omit({ detail: true }).meta({ id: 'JobToolCall' });

/** What waits for the user, besides approvals. Each list has 500 entries at most. */
export const attention = openObject({
  messages: z
    .array(
      openObject({
        workspace_id: z.string(),
        count: z.int(),
        newest_id: z.string().describe("The newest one's row in the log."),
        newest_at: timestamp,
        preview: z.string().describe('The first 1,000 characters of the newest.'),
      }),
    )
    .describe('The unread messages of each agent.'),
  questions: z.array(task).describe("The user's tasks that wait for an answer."),
  failures: z.array(task).describe('The first task of each failed job, until it is dismissed.'),
}).meta({ id: 'Attention' });

export type JobTask = z.output<typeof jobTask>;
export type JobToolCall = z.output<typeof jobToolCall>;
export type Attention = z.output<typeof attention>;
