import * as z from 'zod';
import { defineGroup, defineRoute, noBody } from '../route/define-route.js';
import { errorBody } from '../wire/error-body.js';
import { acknowledgement, openObject } from '../wire/open.js';
import { workspaceParams } from '../wire/scalars.js';
import { workspaceStatus } from '../wire/workspace.js';

export const lifecycleRoutes = defineGroup(() => ({
  state: defineRoute(
    {
      method: 'GET',
      path: '/workspaces/:id/state',
      summary: 'Ask whether the workspace is paused or removed',
      pathParams: workspaceParams,
      responses: {
        200: openObject({
          workspace_id: z.string(),
          status: workspaceStatus,
          paused: z.boolean(),
          deleted: z.boolean(),
        }),
        404: errorBody.partial().extend({
          workspace_id: z.string(),
          deleted: z.boolean(),
          status: workspaceStatus.optional(),
        }),
      },
    },
    { auth: 'workspace', hubAuth: 'bearer' },
  ),

  pause: defineRoute(
    {
      method: 'POST',
      path: '/workspaces/:id/pause',
      summary: 'Pause a workspace and everything under it',
      pathParams: workspaceParams,
      body: noBody,
      responses: {
        200: acknowledgement('paused').extend({ paused_count: z.int() }),
        404: errorBody,
      },
    },
    { auth: 'workspace' },
  ),

  resume: defineRoute(
    {
      method: 'POST',
      path: '/workspaces/:id/resume',
      summary: 'Resume a paused workspace and everything under it',
      pathParams: workspaceParams,
      body: noBody,
      responses: {
        200: openObject({ status: workspaceStatus, resumed_count: z.int() }),
        404: errorBody,
        409: errorBody,
      },
    },
    { auth: 'workspace' },
  ),

  restart: defineRoute(
    {
      method: 'POST',
      path: '/workspaces/:id/restart',
      summary: "Restart a workspace's container",
      description:
        "The hub starts no process: it waits for the agent's next heartbeat, and refuses `reset`.",
      pathParams: workspaceParams,
      query: z.object({ reset: z.boolean().optional().describe('As in the body.') }),
      body: z.object({
        template: z.string().optional().describe('The template to take the configuration from.'),
        apply_template: z.boolean().optional(),
        rebuild_config: z.boolean().optional(),
        reset: z.boolean().optional().describe("Discard the agent's session."),
      }),
      responses: {
        200: openObject({
          status: workspaceStatus.describe('Or `noop`, as Molecule restarts no external agent.'),
          config_dir: z
            .string()
            .default('')
            .describe("A template's name, or `existing-volume`. Empty after a `noop`."),
          reset_session: z.boolean().default(false),
          message: z.string().optional().describe('Why nothing was restarted.'),
        }),
        404: errorBody,
        409: errorBody,
        503: errorBody,
      },
    },
    {
      auth: 'workspace',
      destructive: true,
      timeoutMs: 60_000,
      ignoredWhenInvalid: ['query.reset'],
    },
  ),

  hibernate: defineRoute(
    {
      method: 'POST',
      path: '/workspaces/:id/hibernate',
      summary: 'Put an idle workspace to sleep',
      pathParams: workspaceParams,
      query: z.object({ force: z.boolean().optional().describe('Even when it has active tasks.') }),
      body: noBody,
      responses: {
        200: acknowledgement('hibernated'),
        404: errorBody,
        409: errorBody.extend({ active_tasks: z.int() }),
      },
    },
    { auth: 'workspace', ignoredWhenInvalid: ['query.force'] },
  ),
}));
