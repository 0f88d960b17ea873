import * as z from 'zod';
import { defineGroup, defineRoute } from '../route/define-route.js';
import { fileReference } from '../wire/a2a.js';
import { activity, activityType, reportedActivityType } from '../wire/activity.js';
import { errorBody } from '../wire/error-body.js';
import { acknowledgement, openObject } from '../wire/open.js';
import {
  count,
  opaqueJson,
  pageLimit,
  requiredText,
  timestamp,
  uuid,
  workspaceParams,
} from '../wire/scalars.js';

export const activityRoutes = defineGroup(() => ({
  list: defineRoute(
    {
      method: 'GET',
      path: '/workspaces/:id/activity',
      summary: "Read a workspace's log, which is also a polling agent's inbox",
      description:
        'Rows come newest first, or oldest first with `since_id` or `unread`. Filters combine.',
      pathParams: workspaceParams,
      query: z.object({
        type: activityType.optional(),
        source: z
          .enum(['canvas', 'agent'])
          .optional()
          .describe('Sent by a person, or by an agent.'),
        peer_id: uuid.optional().describe('Sent by or to this workspace.'),
        limit: pageLimit(100, 500),
        since_id: uuid.optional().describe('After this row. 410 when the row is gone.'),
        since_secs: z.int().positive().optional().describe('From the last so many seconds.'),
        before_ts: timestamp.optional(),
        unread: z
          .boolean()
          .optional()
          .describe(
            'Without `since_id`, start after the last row that the agent read past. Hub only.',
          ),
        max_bytes: z
          .int()
          .positive()
          .optional()
          .describe('End the page at about this size, and after one row at least. Hub only.'),
        wait_secs: z
          .number()
          .nonnegative()
          .optional()
          .describe('Hold an empty answer for this long, 60 at most. Hub only.'),
      }),
      responses: { 200: z.array(activity), 410: errorBody },
    },
    {
      auth: 'workspace',
      waitField: 'wait_secs',
      paging: {
        kind: 'cursor',
        before: 'before_ts',
        after: 'since_id',
        oldestFirst: ['since_id', 'unread'],
        maxLimit: 500,
      },
      ignoredWhenInvalid: [
        'query.limit',
        'query.peer_id',
        'query.since_id',
        'query.since_secs',
        'query.before_ts',
        'query.unread',
        'query.max_bytes',
        'query.wait_secs',
      ],
    },
  ),

  unseen: defineRoute(
    {
      method: 'GET',
      path: '/activity/unseen',
      summary: "Count each workspace's messages that the user has not seen",
      responses: {
        200: z.array(
          openObject({ workspace_id: z.string(), count: z.int(), oldest_at: timestamp }),
        ),
      },
    },
    { auth: 'admin', hubOnly: true },
  ),

  markSeen: defineRoute(
    {
      method: 'POST',
      path: '/workspaces/:id/activity/seen',
      summary: "Note that the user has seen a workspace's messages",
      description: 'A message to the user is never pruned before this.',
      pathParams: workspaceParams,
      body: z.object({
        through: uuid.optional().describe('The newest row that was seen. The last by default.'),
      }),
      responses: { 200: acknowledgement('seen').extend({ count: z.int() }), 404: errorBody },
    },
    { auth: 'admin', hubOnly: true, safeToRepeat: true },
  ),

  report: defineRoute(
    {
      method: 'POST',
      path: '/workspaces/:id/activity',
      summary: "Add a row to the workspace's own log",
      pathParams: workspaceParams,
      body: z.object({
        activity_type: reportedActivityType,
        method: z.string().optional(),
        summary: z.string().optional(),
        source_id: uuid.or(z.literal('')).optional().describe('The workspace itself, if given.'),
        target_id: uuid.or(z.literal('')).optional(),
        status: z.string().optional().describe('`ok` by default.'),
        error_detail: z.string().optional(),
        duration_ms: count.optional(),
        request_body: opaqueJson.optional(),
        response_body: opaqueJson.optional(),
        metadata: opaqueJson.optional().describe('Stored as `request_body` when that is absent.'),
      }),
      responses: { 200: acknowledgement('logged'), 403: errorBody },
    },
    {
      auth: 'workspace',
      onlyTypeChecked: ['params.id', 'body.target_id', 'body.duration_ms'],
      dropsBadText: true,
    },
  ),

  notify: defineRoute(
    {
      method: 'POST',
      path: '/workspaces/:id/notify',
      summary: 'Send a message from the agent to its user',
      pathParams: workspaceParams,
      body: z.object({
        message: requiredText,
        attachments: z.array(fileReference).optional(),
        in_reply_to: z
          .string()
          .optional()
          .describe(
            'The activity id of the message that this answers. If that came from a channel, the hub posts the answer to its chat.',
          ),
        task_state: z
          .enum(['input-required', 'failed'])
          .optional()
          .describe('With `in_reply_to`: this is a question, or a failure. Hub only.'),
      }),
      responses: { 200: acknowledgement('sent'), 404: errorBody },
    },
    {
      auth: 'workspace',
      timeoutMs: 60_000,
      ignoredWhenInvalid: ['body.task_state'],
      dropsBadText: true,
    },
  ),
}));
