import * as z from 'zod';
import { defineGroup, defineRoute, noBody } from '../route/define-route.js';
import { a2aRequest, orAgentAnswer } from '../wire/a2a.js';
import { errorBody } from '../wire/error-body.js';
import { openEnum, openObject } from '../wire/open.js';
import { uuid, workspaceParams } from '../wire/scalars.js';
import { workspaceStatus } from '../wire/workspace.js';

export const queuedForPoll = openObject({
  status: z.literal('queued'),
  delivery_mode: openEnum(['poll']),
  method: z.string(),
}).meta({ id: 'QueuedForPoll' });

export const queuedForPush = openObject({
  queued: z.literal(true),
  queue_id: z.string(),
  queue_depth: z.int(),
  message: z.string(),
}).meta({ id: 'QueuedForPush' });

export const a2aRoutes = defineGroup(() => ({
  send: defineRoute(
    {
      method: 'POST',
      path: '/workspaces/:id/a2a',
      summary: 'Send a message to the agent of a workspace',
      description:
        "The path names the target. A push agent's answer is relayed as it came, even when it is not JSON. A polling agent answers later, with a message of its own.",
      pathParams: workspaceParams,
      body: a2aRequest,
      responses: {
        200: orAgentAnswer(queuedForPoll),
        202: orAgentAnswer(queuedForPush),
        402: errorBody,
        403: errorBody,
        404: errorBody,
        409: errorBody,
        502: errorBody.extend({ delivery_confirmed: z.boolean().optional() }),
        503: errorBody.extend({
          status: workspaceStatus.optional(),
          busy: z.boolean().optional(),
          native_session: z.boolean().optional(),
          waking: z.boolean().optional(),
          restarting: z.boolean().optional(),
        }),
      },
    },
    { auth: 'peer', timeoutMs: 300_000, relays: 'successes', dropsBadText: true },
  ),

  dropStale: defineRoute(
    {
      method: 'POST',
      path: '/admin/a2a-queue/drop-stale',
      summary: 'Drop messages that have waited too long for a busy agent',
      query: z.object({
        max_age_minutes: z.int32().min(1).optional().describe('60 by default.'),
        workspace_id: uuid.optional().describe('Only messages to this workspace.'),
      }),
      body: noBody,
      responses: { 200: openObject({ dropped: z.int() }) },
    },
    { auth: 'admin', destructive: true },
  ),
}));
