import * as z from 'zod';
import { defineGroup, defineRoute } from '../route/define-route.js';
import { errorBody } from '../wire/error-body.js';
import { acknowledgement, openEnum, openObject } from '../wire/open.js';
import { textUpTo, timestamp, uuid, workspaceParams } from '../wire/scalars.js';

const scope = z.enum(['global', 'workspace']);
const title = textUpTo(200);
const content = textUpTo(8192);
const priority = z.int32().optional().describe('Higher comes first.');
const instructionParams = z.object({ id: uuid.describe('The instruction.') });

const instruction = openObject({
  id: z.string(),
  scope: openEnum(scope.options),
  scope_target: z.string().nullable(),
  title: z.string(),
  content: z.string(),
  priority: z.int(),
  enabled: z.boolean(),
  created_at: timestamp,
  updated_at: timestamp,
}).meta({ id: 'Instruction' });

export const instructionRoutes = defineGroup(() => ({
  list: defineRoute(
    {
      method: 'GET',
      path: '/instructions',
      summary: 'List the standing instructions for agents',
      query: z.object({
        scope: scope.optional(),
        workspace_id: uuid
          .optional()
          .describe('Only the enabled ones that apply to this workspace.'),
      }),
      responses: { 200: z.array(instruction) },
    },
    { auth: 'admin', ignoredWhenInvalid: ['query.scope', 'query.workspace_id'] },
  ),

  create: defineRoute(
    {
      method: 'POST',
      path: '/instructions',
      summary: 'Add an instruction for every agent, or for one',
      body: z
        .object({
          scope,
          scope_target: uuid.optional().describe('The workspace, for that scope.'),
          title: title.min(1, 'must not be empty'),
          content: content.min(1, 'must not be empty'),
          priority,
        })
        .refine((body) => body.scope === 'global' || body.scope_target !== undefined, {
          path: ['scope_target'],
          error: 'is required when scope is workspace',
        }),
      responses: { 201: instruction.pick({ id: true }) },
    },
    { auth: 'admin' },
  ),

  update: defineRoute(
    {
      method: 'PUT',
      path: '/instructions/:id',
      summary: 'Change some fields of an instruction',
      pathParams: instructionParams,
      body: z.object({
        title: title.optional(),
        content: content.optional(),
        priority,
        enabled: z.boolean().optional(),
      }),
      responses: { 200: acknowledgement('updated'), 404: errorBody },
    },
    { auth: 'admin', safeToRepeat: true, destructive: true },
  ),

  remove: defineRoute(
    {
      method: 'DELETE',
      path: '/instructions/:id',
      summary: 'Delete an instruction',
      pathParams: instructionParams,
      responses: { 200: acknowledgement('deleted'), 404: errorBody },
    },
    { auth: 'admin' },
  ),

  resolve: defineRoute(
    {
      method: 'GET',
      path: '/workspaces/:id/instructions/resolve',
      summary: 'Read the instructions that apply to a workspace, as one text',
      pathParams: workspaceParams,
      responses: {
        200: openObject({
          workspace_id: z.string(),
          instructions: z.string().describe('Markdown. Empty when none apply.'),
        }),
      },
    },
    { auth: 'workspace' },
  ),
}));
