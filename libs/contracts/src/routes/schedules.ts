import * as z from 'zod';
import { defineGroup, defineRoute, noBody } from '../route/define-route.js';
import { errorBody } from '../wire/error-body.js';
import { acknowledgement } from '../wire/open.js';
import { requiredText, timestamp, uuid, workspaceParams } from '../wire/scalars.js';
import { schedule, scheduleHealth, scheduleOverview, scheduleRun } from '../wire/schedule.js';

const scheduleParams = workspaceParams.extend({ scheduleId: uuid });

const newSchedule = z.object({
  cron_expr: requiredText.describe('Five fields: minute, hour, day of month, month, day of week.'),
  prompt: requiredText,
  name: z.string().optional().describe('Unique within the workspace.'),
  timezone: z.string().optional().describe('An IANA name. `UTC` by default.'),
  enabled: z.boolean().optional(),
});

const aliases = { expression: 'cron_expr' };

export const scheduleRoutes = defineGroup(() => ({
  list: defineRoute(
    {
      method: 'GET',
      path: '/workspaces/:id/schedules',
      summary: "List a workspace's schedules, oldest first",
      pathParams: workspaceParams,
      responses: { 200: z.array(schedule) },
    },
    { auth: 'workspace' },
  ),

  create: defineRoute(
    {
      method: 'POST',
      path: '/workspaces/:id/schedules',
      summary: 'Schedule a prompt',
      pathParams: workspaceParams,
      body: newSchedule,
      responses: {
        201: acknowledgement('created').extend({ id: z.string(), next_run_at: timestamp }),
        409: errorBody,
      },
    },
    { auth: 'workspace', aliases },
  ),

  update: defineRoute(
    {
      method: 'PATCH',
      path: '/workspaces/:id/schedules/:scheduleId',
      summary: 'Change a schedule',
      description: 'A new cron expression or time zone moves the next run.',
      pathParams: scheduleParams,
      body: newSchedule.partial(),
      responses: { 200: acknowledgement('updated'), 404: errorBody, 409: errorBody },
    },
    { auth: 'workspace', aliases, safeToRepeat: true },
  ),

  remove: defineRoute(
    {
      method: 'DELETE',
      path: '/workspaces/:id/schedules/:scheduleId',
      summary: 'Delete a schedule',
      pathParams: scheduleParams,
      responses: { 200: acknowledgement('deleted'), 404: errorBody },
    },
    { auth: 'workspace' },
  ),

  run: defineRoute(
    {
      method: 'POST',
      path: '/workspaces/:id/schedules/:scheduleId/run',
      summary: 'Run a schedule now',
      description: 'The hub sends the prompt. Molecule only returns it, for the caller to send.',
      pathParams: scheduleParams,
      body: noBody,
      responses: {
        200: acknowledgement('fired').extend({ workspace_id: z.string(), prompt: z.string() }),
        404: errorBody,
      },
    },
    { auth: 'workspace' },
  ),

  history: defineRoute(
    {
      method: 'GET',
      path: '/workspaces/:id/schedules/:scheduleId/history',
      summary: "List a schedule's newest 20 runs",
      pathParams: scheduleParams,
      responses: { 200: z.array(scheduleRun) },
    },
    { auth: 'workspace' },
  ),

  health: defineRoute(
    {
      method: 'GET',
      path: '/workspaces/:id/schedules/health',
      summary: "See how a peer's schedules are doing",
      pathParams: workspaceParams,
      responses: { 200: z.array(scheduleHealth), 403: errorBody },
    },
    { auth: 'peer' },
  ),

  overview: defineRoute(
    {
      method: 'GET',
      path: '/admin/schedules/health',
      summary: 'See which schedules are overdue, in every workspace',
      responses: { 200: z.array(scheduleOverview) },
    },
    { auth: 'admin' },
  ),
}));
