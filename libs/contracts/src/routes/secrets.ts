import * as z from 'zod';
import { defineGroup, defineRoute } from '../route/define-route.js';
import { errorBody } from '../wire/error-body.js';
import { acknowledgement, openEnum, openObject } from '../wire/open.js';
import { workspaceParams } from '../wire/scalars.js';
import { secretDeleted, secretInput, secretKey, secretMeta, secretSaved } from '../wire/secret.js';

const save = {
  path: '/workspaces/:id/secrets',
  pathParams: workspaceParams,
  body: secretInput,
  responses: { 200: secretSaved },
} as const;

const overwrites = { auth: 'workspace', safeToRepeat: true, destructive: true } as const;

export const secretRoutes = defineGroup(() => ({
  list: defineRoute(
    {
      method: 'GET',
      path: '/workspaces/:id/secrets',
      summary: "List a workspace's secrets and the global ones, without their values",
      pathParams: workspaceParams,
      responses: { 200: z.array(secretMeta) },
    },
    { auth: 'workspace' },
  ),

  values: defineRoute(
    {
      method: 'GET',
      path: '/workspaces/:id/secrets/values',
      summary: "Read the values of the workspace's own secrets and the global ones",
      description: 'Its own secret hides a global one of the same name.',
      pathParams: workspaceParams,
      responses: {
        200: z.record(z.string(), z.string()),
        500: errorBody.extend({ failed_keys: z.array(z.string()).optional() }),
      },
    },
    { auth: 'workspace', hubAuth: 'bearer' },
  ),

  set: defineRoute({ ...save, method: 'POST', summary: 'Add or replace a secret' }, overwrites),

  put: defineRoute(
    { ...save, method: 'PUT', summary: 'Add or replace a secret, with PUT' },
    overwrites,
  ),

  remove: defineRoute(
    {
      method: 'DELETE',
      path: '/workspaces/:id/secrets/:key',
      summary: 'Delete a secret',
      pathParams: workspaceParams.extend({ key: secretKey }),
      responses: { 200: secretDeleted, 404: errorBody },
    },
    { auth: 'workspace' },
  ),

  getModel: defineRoute(
    {
      method: 'GET',
      path: '/workspaces/:id/model',
      summary: 'Read which model a workspace uses',
      description: 'It is kept as the secret `MODEL_PROVIDER`.',
      pathParams: workspaceParams,
      responses: {
        200: openObject({
          model: z.string().describe('Empty when none is set.'),
          source: openEnum(['workspace_secrets', 'default']),
        }),
      },
    },
    { auth: 'workspace' },
  ),

  setModel: defineRoute(
    {
      method: 'PUT',
      path: '/workspaces/:id/model',
      summary: 'Set or clear the model of a workspace',
      pathParams: workspaceParams,
      body: z.object({ model: z.string().optional().describe('Empty or absent clears it.') }),
      responses: {
        200: acknowledgement('saved', 'cleared').extend({ model: z.string().optional() }),
      },
    },
    overwrites,
  ),
}));
