import * as z from 'zod';
import { defineGroup, defineRoute } from '../route/define-route.js';
import { connection } from '../wire/connection.js';
import { errorBody } from '../wire/error-body.js';
import { acknowledgement, openEnum, openObject } from '../wire/open.js';
import { count, timestamp, uuid, workspaceParams } from '../wire/scalars.js';
import { secretsByKey } from '../wire/secret.js';
import {
  modelName,
  runtimeName,
  workspaceAccess,
  workspaceDir,
  workspaceName,
  workspaceRole,
} from '../wire/workspace-fields.js';
import { deliveryMode, listedWorkspace, workspace, workspaceStatus } from '../wire/workspace.js';

const newWorkspace = z
  .object({
    name: workspaceName,
    role: workspaceRole.optional(),
    template: z.string().optional(),
    tier: count.optional().describe('3 when absent or 0.'),
    model: modelName.optional(),
    runtime: runtimeName.optional(),
    external: z.boolean().optional().describe('True for an agent that runs elsewhere.'),
    url: z
      .string()
      .optional()
      .describe("An external agent's address. Without it, a token is issued."),
    delivery_mode: deliveryMode.optional(),
    parent_id: uuid.optional(),
    workspace_dir: workspaceDir.optional(),
    workspace_access: workspaceAccess.optional(),
    budget_limit: z.int().nullish().describe('In US cents.'),
    max_concurrent_tasks: count.optional(),
    secrets: secretsByKey.optional(),
    canvas: z.object({ x: z.number().optional(), y: z.number().optional() }).optional(),
    initial_memories: z
      .array(z.object({ content: z.string().optional(), scope: z.string().optional() }))
      .optional(),
  })
  .refine((body) => Boolean(body.workspace_dir) || (body.workspace_access ?? 'none') === 'none', {
    path: ['workspace_dir'],
    error: 'is required when workspace_access is not none',
  });

const createdWorkspace = openObject({
  id: z.string(),
  status: workspaceStatus,
  external: z.boolean().optional(),
  awareness_namespace: z.string().optional(),
  workspace_access: openEnum(workspaceAccess.options).optional(),
  connection: connection.optional().describe('Present for an external workspace that has no URL.'),
}).meta({ id: 'CreatedWorkspace' });

export const workspaceRoutes = defineGroup(() => ({
  create: defineRoute(
    {
      method: 'POST',
      path: '/workspaces',
      summary: 'Create a workspace',
      body: newWorkspace,
      responses: { 201: createdWorkspace },
    },
    {
      auth: 'admin',
      onlyTypeChecked: ['body.tier', 'body.max_concurrent_tasks', 'body.delivery_mode'],
    },
  ),

  list: defineRoute(
    {
      method: 'GET',
      path: '/workspaces',
      summary: 'List every workspace, oldest first',
      responses: { 200: z.array(listedWorkspace) },
    },
    { auth: 'admin' },
  ),

  get: defineRoute(
    {
      method: 'GET',
      path: '/workspaces/:id',
      summary: 'Read a workspace',
      pathParams: workspaceParams,
      query: z.object({ include_removed: z.boolean().optional() }),
      responses: {
        200: workspace,
        404: errorBody,
        410: errorBody.extend({ id: z.string(), removed_at: timestamp.nullable() }),
      },
    },
    { auth: 'none', hubAuth: 'workspace', ignoredWhenInvalid: ['query.include_removed'] },
  ),

  update: defineRoute(
    {
      method: 'PATCH',
      path: '/workspaces/:id',
      summary: 'Change a workspace',
      pathParams: workspaceParams,
      body: z.object({
        name: workspaceName.optional(),
        role: workspaceRole.nullish(),
        tier: count.optional(),
        parent_id: uuid.nullish().describe('Null makes it a root.'),
        runtime: runtimeName.optional(),
        workspace_dir: workspaceDir.nullish(),
        collapsed: z.boolean().optional(),
        x: z.number().optional(),
        y: z.number().optional(),
      }),
      responses: {
        200: acknowledgement('updated').extend({ needs_restart: z.boolean().optional() }),
        404: errorBody,
      },
    },
    {
      auth: 'workspace',
      safeToRepeat: true,
      ignoredWhenInvalid: ['body.tier', 'body.parent_id', 'body.collapsed', 'body.x', 'body.y'],
    },
  ),

  remove: defineRoute(
    {
      method: 'DELETE',
      path: '/workspaces/:id',
      summary: 'Remove a workspace and everything under it',
      pathParams: workspaceParams,
      query: z.object({
        confirm: z.boolean().optional().describe('Needed when it has children.'),
        purge: z.boolean().optional().describe('Also erase the data.'),
      }),
      responses: {
        200: acknowledgement('removed', 'purged').extend({ cascade_deleted: z.int() }),
        409: errorBody.partial().extend({
          status: openEnum(['confirmation_required']),
          message: z.string(),
          children: z.array(openObject({ id: z.string(), name: z.string() })),
          children_count: z.int(),
        }),
        500: errorBody.extend({
          removed_count: z.int().optional(),
          stop_failures: z.int().optional(),
        }),
      },
    },
    { auth: 'admin', ignoredWhenInvalid: ['query.confirm', 'query.purge'] },
  ),
}));
