import * as z from 'zod';
import { defineGroup, defineRoute } from '../route/define-route.js';
import { errorBody } from '../wire/error-body.js';
import { acknowledgement, openObject } from '../wire/open.js';
import { requiredText, uuid, workspaceParams } from '../wire/scalars.js';

const modelChoice = z.object({ model: requiredText });
const agentRecord = openObject({ agent_id: z.string(), model: z.string() }).meta({
  id: 'AgentRecord',
});

/** An agent record notes one model for a workspace. It has no effect on what runs. */
export const agentRoutes = defineGroup(() => ({
  assign: defineRoute(
    {
      method: 'POST',
      path: '/workspaces/:id/agent',
      summary: "Record which model a workspace's agent uses",
      pathParams: workspaceParams,
      body: modelChoice,
      responses: { 201: agentRecord, 404: errorBody, 409: errorBody },
    },
    { auth: 'workspace' },
  ),

  replace: defineRoute(
    {
      method: 'PATCH',
      path: '/workspaces/:id/agent',
      summary: "Replace a workspace's agent record with a new one",
      pathParams: workspaceParams,
      body: modelChoice,
      responses: { 200: agentRecord.extend({ old_model: z.string() }), 404: errorBody },
    },
    { auth: 'workspace', destructive: true },
  ),

  remove: defineRoute(
    {
      method: 'DELETE',
      path: '/workspaces/:id/agent',
      summary: "Remove a workspace's agent record",
      pathParams: workspaceParams,
      responses: {
        200: acknowledgement('removed').extend({ agent_id: z.string() }),
        404: errorBody,
      },
    },
    { auth: 'workspace' },
  ),

  move: defineRoute(
    {
      method: 'POST',
      path: '/workspaces/:id/agent/move',
      summary: 'Move an agent record to another workspace',
      pathParams: workspaceParams,
      body: z.object({ target_workspace_id: uuid }),
      responses: {
        200: agentRecord.extend({ from_workspace: z.string(), to_workspace: z.string() }),
        404: errorBody,
        409: errorBody,
      },
    },
    { auth: 'workspace' },
  ),
}));
