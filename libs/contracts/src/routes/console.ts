import * as z from 'zod';
import { defineGroup, defineRoute, noBody } from '../route/define-route.js';
import { activity } from '../wire/activity.js';
import { errorBody } from '../wire/error-body.js';
import { attention, jobTask, jobToolCall } from '../wire/job.js';
import { openObject } from '../wire/open.js';
import { pageLimit, textUpTo, timestamp, uuid } from '../wire/scalars.js';

const ended = openObject({ revoked: z.int().describe('How many sessions ended.') });

export const consoleRoutes = defineGroup(() => ({
  createCode: defineRoute(
    {
      method: 'POST',
      path: '/console/codes',
      summary: 'Issue a code that signs one browser in to the console',
      description: 'It works once, within 10 minutes.',
      body: noBody,
      responses: {
        201: openObject({ auth_token: z.string().describe('The code.'), expires_at: timestamp }),
      },
    },
    { auth: 'admin', hubOnly: true },
  ),

  signIn: defineRoute(
    {
      method: 'POST',
      path: '/console/sessions',
      summary: 'Exchange a sign-in code for a session token with admin rights',
      description: 'The session lasts 7 days.',
      body: z.object({ code: textUpTo(200) }),
      responses: {
        201: openObject({
          auth_token: z.string().describe('Shown this once.'),
          expires_at: timestamp,
        }),
        410: errorBody,
      },
    },
    { auth: 'none', hubOnly: true },
  ),

  signOut: defineRoute(
    {
      method: 'DELETE',
      path: '/console/sessions/current',
      summary: "End the caller's own console session",
      responses: { 200: ended },
    },
    { auth: 'admin', hubOnly: true },
  ),

  signOutAll: defineRoute(
    {
      method: 'DELETE',
      path: '/console/sessions',
      summary: 'End every console session, and void every unused code',
      responses: { 200: ended },
    },
    { auth: 'admin', hubOnly: true },
  ),

  launcher: defineRoute(
    {
      method: 'GET',
      path: '/console/launcher',
      summary: "Read the command that starts the MCP server on the hub's machine",
      responses: { 200: openObject({ command: z.string(), args: z.array(z.string()) }) },
    },
    { auth: 'admin', hubOnly: true },
  ),

  jobs: defineRoute(
    {
      method: 'GET',
      path: '/console/jobs',
      summary: 'List the first task of each job, newest first, with the totals of the job',
      query: z.object({ target_id: uuid.optional(), limit: pageLimit(50, 500) }),
      responses: { 200: z.array(jobTask) },
    },
    { auth: 'admin', hubOnly: true },
  ),

  job: defineRoute(
    {
      method: 'GET',
      path: '/console/jobs/:task_id',
      summary: 'Read the job that a task belongs to, with costs and its newest 300 tool calls',
      pathParams: z.object({ task_id: uuid }),
      responses: {
        200: openObject({ tasks: z.array(jobTask), tool_calls: z.array(jobToolCall) }),
        404: errorBody,
      },
    },
    { auth: 'admin', hubOnly: true },
  ),

  attention: defineRoute(
    {
      method: 'GET',
      path: '/console/attention',
      summary: 'List the unread messages, open questions and failed jobs that wait for the user',
      responses: { 200: attention },
    },
    { auth: 'admin', hubOnly: true },
  ),

  dismiss: defineRoute(
    {
      method: 'POST',
      path: '/console/attention/dismiss',
      summary: 'Note that the user has seen that some jobs failed',
      body: z.object({ task_ids: z.array(uuid).min(1).max(500) }),
      responses: { 200: openObject({ count: z.int().describe('How many had not been seen.') }) },
    },
    { auth: 'admin', hubOnly: true, safeToRepeat: true },
  ),

  activity: defineRoute(
    {
      method: 'GET',
      path: '/console/activity',
      summary: 'List the newest 300 rows of messages and delegations between any agents',
      description: 'A row of more than 128 KiB comes without its bodies. The list ends at 4 MiB.',
      query: z.object({ workspace_id: uuid.optional().describe('Sent by or to this workspace.') }),
      responses: { 200: z.array(activity) },
    },
    { auth: 'admin', hubOnly: true },
  ),
}));
