import * as z from 'zod';
import { defineGroup, defineRoute } from '../route/define-route.js';
import { delegationRow, delegationStatus } from '../wire/delegation.js';
import { errorBody } from '../wire/error-body.js';
import { acknowledgement, openObject } from '../wire/open.js';
import { requiredText, textUpTo, uuid, workspaceParams } from '../wire/scalars.js';

const task = z.object({
  target_id: uuid,
  task: requiredText,
  parent_task_id: uuid.optional().describe('The task that this one is made for. Hub only.'),
  notify: z
    .boolean()
    .optional()
    .describe("Put every end or question in the sender's inbox, as a reply. Hub only."),
});
const HUB_FIELDS = ['body.parent_task_id', 'body.notify'];
const delegationId = textUpTo(255).min(1, 'must not be empty');

export const delegationRoutes = defineGroup(() => ({
  create: defineRoute(
    {
      method: 'POST',
      path: '/workspaces/:id/delegate',
      summary: 'Hand a task to a peer, without waiting for the answer',
      description:
        'The path names the sender. A repeated key gives the first delegation, unless that one failed.',
      pathParams: workspaceParams,
      body: task.extend({
        idempotency_key: textUpTo(255).optional(),
        delegation_id: uuid
          .optional()
          .describe('The id to give it, by which a second try is known. Hub only.'),
        hops: z.int().min(0).optional().describe('How often the task was forwarded. Hub only.'),
      }),
      responses: {
        200: openObject({
          delegation_id: z.string(),
          status: delegationStatus,
          target_id: z.string(),
          idempotent_hit: z.boolean(),
        }),
        202: acknowledgement('delegated').extend({
          delegation_id: z.string(),
          target_id: z.string(),
          warning: z.string().optional(),
        }),
        403: errorBody,
        409: errorBody,
      },
    },
    {
      auth: 'workspace',
      repeatKey: 'idempotency_key',
      dropsBadText: true,
      onlyTypeChecked: ['body.idempotency_key'],
      ignoredWhenInvalid: ['body.hops', 'body.delegation_id', ...HUB_FIELDS],
    },
  ),

  list: defineRoute(
    {
      method: 'GET',
      path: '/workspaces/:id/delegations',
      summary: "List the newest 50 rows about a workspace's delegations",
      pathParams: workspaceParams,
      query: z.object({
        delegation_id: delegationId.optional().describe('Only this one, however old. Hub only.'),
      }),
      responses: { 200: z.array(delegationRow) },
    },
    { auth: 'workspace', ignoredWhenInvalid: ['query.delegation_id'] },
  ),

  record: defineRoute(
    {
      method: 'POST',
      path: '/workspaces/:id/delegations/record',
      summary: 'Note a delegation that the agent sends itself',
      pathParams: workspaceParams,
      body: task.extend({ delegation_id: delegationId }),
      responses: { 202: acknowledgement('recorded').extend({ delegation_id: z.string() }) },
    },
    {
      auth: 'workspace',
      onlyTypeChecked: ['body.delegation_id'],
      ignoredWhenInvalid: HUB_FIELDS,
      dropsBadText: true,
    },
  ),

  update: defineRoute(
    {
      method: 'POST',
      path: '/workspaces/:id/delegations/:delegation_id/update',
      summary: 'Note how a delegation ended',
      pathParams: workspaceParams.extend({ delegation_id: delegationId }),
      body: z.object({
        status: z.enum(['completed', 'failed']),
        error: z.string().optional(),
        response_preview: z.string().optional(),
      }),
      responses: {
        200: openObject({ status: delegationStatus, delegation_id: z.string() }),
        404: errorBody,
      },
    },
    { auth: 'workspace', onlyTypeChecked: ['params.delegation_id'], dropsBadText: true },
  ),
}));
