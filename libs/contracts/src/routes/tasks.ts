import * as z from 'zod';
import { defineGroup, defineRoute } from '../route/define-route.js';
import { a2aPart } from '../wire/a2a.js';
import { errorBody } from '../wire/error-body.js';
import { openEnum, openObject } from '../wire/open.js';
import { pageLimit, textUpTo, timestamp, uuid, workspaceParams } from '../wire/scalars.js';
import { task, taskDetail, taskStates } from '../wire/task.js';

export const taskRoutes = defineGroup(() => {
  const pathParams = z.object({ task_id: uuid });
  const name = textUpTo(255).min(1, 'must not be empty');
  const content = {
    text: z.string().optional(),
    parts: z.array(a2aPart).optional().describe('Follow the text, if both are given.'),
  };
  const wait_secs = z.number().nonnegative().optional();
  const member = { auth: 'member', hubOnly: true } as const;

  return {
    create: defineRoute(
      {
        method: 'POST',
        path: '/workspaces/:id/tasks',
        summary: 'Give an agent a task, or answer its question, without waiting',
        description: 'The path names the target. The admin speaks as the user.',
        pathParams: workspaceParams,
        body: z.object({
          ...content,
          message_id: name.optional().describe('A repeat with the same content is stored once.'),
          context_id: name.optional().describe('The conversation that it belongs to.'),
          task_id: uuid.optional().describe('The task whose question this answers.'),
        }),
        responses: { 200: taskDetail, 402: errorBody, 404: errorBody, 409: errorBody },
      },
      { auth: 'peer', hubOnly: true, repeatKey: 'message_id' },
    ),

    list: defineRoute(
      {
        method: 'GET',
        path: '/tasks',
        summary: 'List tasks, newest first',
        description: 'A workspace sees those that it sent or was given. Filters combine.',
        query: z.object({
          sender_id: uuid.or(z.literal('user')).optional(),
          target_id: uuid.optional(),
          context_id: name.optional(),
          state: z.enum(taskStates).optional(),
          open: z.boolean().optional().describe('Only open tasks, or only ended ones.'),
          roots: z.boolean().optional().describe('Only the first task of each job.'),
          updated_after: timestamp.optional(),
          before_id: uuid.optional().describe('Start behind this task.'),
          limit: pageLimit(50, 500),
        }),
        responses: { 200: z.array(task) },
      },
      member,
    ),

    get: defineRoute(
      {
        method: 'GET',
        path: '/tasks/:task_id',
        summary: 'Read a task with its request and its answer, or wait for it',
        pathParams,
        query: z.object({
          wait_secs: wait_secs.describe('Wait until it ends or asks a question, 60 at most.'),
          after_version: z.int().optional().describe('Wait for any later version instead.'),
        }),
        responses: { 200: taskDetail, 404: errorBody },
      },
      { ...member, waitField: 'wait_secs' },
    ),

    tree: defineRoute(
      {
        method: 'GET',
        path: '/tasks/:task_id/tree',
        summary: 'List the whole job that a task belongs to, oldest first',
        description: 'At most 5,000 tasks. A workspace sees those that it sent or was given.',
        pathParams,
        responses: { 200: z.array(task), 404: errorBody },
      },
      member,
    ),

    cancel: defineRoute(
      {
        method: 'POST',
        path: '/tasks/:task_id/cancel',
        summary: 'Stop a task, and every open task below it',
        description: 'A task that has ended stays as it is.',
        pathParams,
        body: z.object({ reason: textUpTo(1000).optional() }),
        responses: {
          200: openObject({ task, canceled: z.int().describe('How many were stopped.') }),
          404: errorBody,
        },
      },
      { ...member, destructive: true, safeToRepeat: true },
    ),

    claim: defineRoute(
      {
        method: 'POST',
        path: '/tasks/:task_id/claim',
        summary: 'Take a task that the workspace was given, or renew the claim on it',
        description: 'A claim lasts 60 s, or 5 s from when a waiting request is cut off.',
        pathParams,
        query: z.object({
          wait_secs: wait_secs.describe('Keep it, and wait until the work is over. 30 at most.'),
        }),
        body: z.object({
          worker: name.describe('Tells one worker of the workspace from another.'),
          activity_id: uuid.describe('The message that is being handled.'),
        }),
        responses: {
          200: openObject({
            outcome: openEnum(['claimed', 'taken', 'done']).describe(
              '`taken`: another worker has it. `done`: the message is not to be handled.',
            ),
            repeat: z.boolean().describe('Whether another worker began it, and was cut off.'),
            task,
          }),
          404: errorBody,
        },
      },
      { ...member, safeToRepeat: true, waitField: 'wait_secs' },
    ),

    update: defineRoute(
      {
        method: 'POST',
        path: '/tasks/:task_id/update',
        summary: 'Report on a task that the workspace was given',
        description:
          'The content is the answer, the question, the cause of a failure, or the progress. A task that has ended stays as it is.',
        pathParams,
        body: z.object({
          state: z.enum(['working', 'input-required', 'completed', 'failed']),
          ...content,
          activity_id: uuid.optional().describe("Only if this is the task's latest message."),
        }),
        responses: { 200: task, 404: errorBody },
      },
      { ...member, repeatKey: 'activity_id' },
    ),
  };
});
