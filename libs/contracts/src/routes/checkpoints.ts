import * as z from 'zod';
import { defineGroup, defineRoute } from '../route/define-route.js';
import { checkpoint } from '../wire/checkpoint.js';
import { errorBody } from '../wire/error-body.js';
import { openObject } from '../wire/open.js';
import { opaqueJson, requiredText, workspaceParams } from '../wire/scalars.js';

const workflowParams = workspaceParams.extend({ wfid: requiredText.describe('The workflow.') });

export const checkpointRoutes = defineGroup(() => ({
  save: defineRoute(
    {
      method: 'POST',
      path: '/workspaces/:id/checkpoints',
      summary: 'Save a step of a workflow',
      description: 'Saving the same step again replaces it, and keeps its id.',
      pathParams: workspaceParams,
      body: z.object({
        workflow_id: requiredText,
        step_name: requiredText,
        step_index: z.int32().optional().describe('0 by default.'),
        payload: opaqueJson.optional(),
      }),
      responses: {
        201: checkpoint.pick({ id: true, workspace_id: true, workflow_id: true, step_name: true }),
      },
    },
    { auth: 'workspace', safeToRepeat: true },
  ),

  latest: defineRoute(
    {
      method: 'GET',
      path: '/workspaces/:id/checkpoints/latest',
      summary: 'Read the newest checkpoint of any workflow',
      pathParams: workspaceParams,
      responses: { 200: checkpoint, 404: errorBody },
    },
    { auth: 'workspace' },
  ),

  list: defineRoute(
    {
      method: 'GET',
      path: '/workspaces/:id/checkpoints/:wfid',
      summary: "List a workflow's checkpoints, last step first",
      pathParams: workflowParams,
      responses: { 200: z.array(checkpoint), 404: errorBody },
    },
    { auth: 'workspace' },
  ),

  remove: defineRoute(
    {
      method: 'DELETE',
      path: '/workspaces/:id/checkpoints/:wfid',
      summary: "Delete a workflow's checkpoints",
      pathParams: workflowParams,
      responses: { 200: openObject({ deleted: z.int(), workflow_id: z.string() }), 404: errorBody },
    },
    { auth: 'workspace' },
  ),
}));
