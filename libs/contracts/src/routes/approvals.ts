import * as z from 'zod';
import { defineGroup, defineRoute } from '../route/define-route.js';
import { approval, approvalDecision, approvalStatus, pendingApproval } from '../wire/approval.js';
import { errorBody } from '../wire/error-body.js';
import { openObject } from '../wire/open.js';
import { opaqueObject, requiredText, uuid, workspaceParams } from '../wire/scalars.js';

const approvalState = openObject({ approval_id: z.string(), status: approvalStatus });

const approvalParams = workspaceParams.extend({ approvalId: uuid });

export const approvalRoutes = defineGroup(() => ({
  create: defineRoute(
    {
      method: 'POST',
      path: '/workspaces/:id/approvals',
      summary: 'Ask a person to approve an action',
      pathParams: workspaceParams,
      body: z.object({
        action: requiredText,
        reason: z.string().optional(),
        task_id: z.string().optional(),
        context: opaqueObject.optional().describe('Stored, but never returned.'),
        command: z.string().optional().describe('What would be run. Hub only.'),
        diff: z.string().optional().describe('What would be changed, as a unified diff. Hub only.'),
        notify: z
          .boolean()
          .optional()
          .describe('Send the decision to the agent as a message. Hub only.'),
      }),
      responses: { 201: approvalState },
    },
    { auth: 'workspace' },
  ),

  list: defineRoute(
    {
      method: 'GET',
      path: '/workspaces/:id/approvals',
      summary: "List a workspace's newest 50 requests for approval",
      pathParams: workspaceParams,
      responses: { 200: z.array(approval) },
    },
    { auth: 'workspace' },
  ),

  get: defineRoute(
    {
      method: 'GET',
      path: '/workspaces/:id/approvals/:approvalId',
      summary: 'Read one request, or wait for its decision',
      pathParams: approvalParams,
      query: z.object({
        wait_secs: z
          .number()
          .nonnegative()
          .optional()
          .describe('Hold a pending one for this long, 60 at most.'),
      }),
      responses: { 200: approval, 404: errorBody },
    },
    { auth: 'workspace', hubOnly: true, waitField: 'wait_secs' },
  ),

  withdraw: defineRoute(
    {
      method: 'DELETE',
      path: '/workspaces/:id/approvals/:approvalId',
      summary: 'Take back a request that no longer needs an answer',
      description: 'It is kept as denied. One that has been decided stays as it is.',
      pathParams: approvalParams,
      responses: { 200: approvalState, 404: errorBody },
    },
    { auth: 'workspace', hubOnly: true, safeToRepeat: true },
  ),

  decide: defineRoute(
    {
      method: 'POST',
      path: '/workspaces/:id/approvals/:approvalId/decide',
      summary: 'Approve or deny a pending request',
      description: 'On the hub only an admin decides, so that no agent approves itself.',
      pathParams: approvalParams,
      body: z.object({
        decision: approvalDecision,
        decided_by: z.string().optional().describe('`human` by default.'),
        note: z
          .string()
          .optional()
          .describe('For the agent, such as what to do instead. Hub only.'),
      }),
      responses: { 200: approvalState, 404: errorBody },
    },
    {
      auth: 'workspace',
      hubAuth: 'admin',
      aliases: { decision: { approve: 'approved', reject: 'denied' } },
    },
  ),

  pending: defineRoute(
    {
      method: 'GET',
      path: '/approvals/pending',
      summary: 'List the newest 50 pending requests of all workspaces',
      description: 'Molecule first denies every request that is older than 10 minutes.',
      query: z.object({
        limit: z.int().optional().describe('How many to return, 500 at most. Hub only.'),
      }),
      responses: { 200: z.array(pendingApproval) },
    },
    { auth: 'admin', ignoredWhenInvalid: ['query.limit'] },
  ),
}));
