import * as z from 'zod';
import { a2aMessage, a2aPart } from './a2a.js';
import { openEnum, openObject } from './open.js';
import { timestamp } from './scalars.js';

/** A2A's states. The last four are final. */
export const taskStates = [
  'submitted',
  'working',
  'input-required',
  'completed',
  'failed',
  'canceled',
  'rejected',
] as const;

export type TaskState = (typeof taskStates)[number];

/** Work that the user or an agent gave to an agent, without its long texts. */
export const task = openObject({
  id: z.string().describe("A delegation's task has the delegation's id, if that is a UUID."),
  context_id: z.string().describe('The conversation that it belongs to.'),
  parent_id: z.string().nullable().describe('The task that it was made for.'),
  root_id: z.string().describe('The first task of its job.'),
  sender_id: z.string().nullable().describe('Null when a person or a schedule sent it.'),
  target_id: z.string(),
  state: openEnum(taskStates),
  status_text: z.string().describe('The question, the progress, or why it did not complete.'),
  waiting_for: openEnum(['agent', 'offline_agent', 'paused_agent', 'subtasks', 'answer'])
    .nullable()
    .describe('Null while its agent is at work on it, and once it has ended.'),
  preview: z.string().describe('The first 200 bytes of the request.'),
  answer_preview: z.string().describe('The first 300 bytes of the answer.'),
  version: z.int().describe('Rises with each change.'),
  created_at: timestamp,
  started_at: timestamp.nullable(),
  updated_at: timestamp,
  ended_at: timestamp.nullable().describe('Null while it is open.'),
}).meta({ id: 'Task' });

export const taskDetail = task
  .extend({
    message: a2aMessage.nullable().describe('The request, until the log is pruned of it.'),
    answer: z.array(a2aPart),
    answer_text: z.string().describe('Every part of the answer, in a readable form.'),
  })
  .meta({ id: 'TaskDetail' });

export type Task = z.output<typeof task>;
export type TaskDetail = z.output<typeof taskDetail>;
