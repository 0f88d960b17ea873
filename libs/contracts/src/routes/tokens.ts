import * as z from 'zod';
import { defineGroup, defineRoute, noBody } from '../route/define-route.js';
import { connection } from '../wire/connection.js';
import { errorBody } from '../wire/error-body.js';
import { acknowledgement, openObject } from '../wire/open.js';
import { pageLimit, timestamp, uuid, workspaceParams } from '../wire/scalars.js';

const tokenRecord = openObject({
  id: z.string(),
  prefix: z.string().describe("The token's first 8 characters."),
  created_at: timestamp,
  last_used_at: timestamp.nullable(),
}).meta({ id: 'TokenRecord' });

const issuedToken = openObject({
  auth_token: z.string().describe('Shown this once.'),
  workspace_id: z.string(),
});

export const tokenRoutes = defineGroup(() => ({
  list: defineRoute(
    {
      method: 'GET',
      path: '/workspaces/:id/tokens',
      summary: "List a workspace's live tokens, newest first",
      pathParams: workspaceParams,
      query: z.object({ limit: pageLimit(50, 200), offset: z.int().optional() }),
      responses: { 200: openObject({ tokens: z.array(tokenRecord), count: z.int() }) },
    },
    {
      auth: 'workspace',
      paging: { kind: 'offset', items: 'tokens', maxLimit: 200 },
      ignoredWhenInvalid: ['query.limit', 'query.offset'],
    },
  ),

  create: defineRoute(
    {
      method: 'POST',
      path: '/workspaces/:id/tokens',
      summary: 'Issue another token for a workspace',
      description: 'A workspace may have 50 live tokens.',
      pathParams: workspaceParams,
      body: noBody,
      responses: { 201: issuedToken.extend({ message: z.string() }), 429: errorBody },
    },
    { auth: 'workspace' },
  ),

  revoke: defineRoute(
    {
      method: 'DELETE',
      path: '/workspaces/:id/tokens/:tokenId',
      summary: 'Revoke a token',
      pathParams: workspaceParams.extend({ tokenId: uuid }),
      responses: { 200: acknowledgement('revoked'), 404: errorBody },
    },
    { auth: 'workspace' },
  ),

  connection: defineRoute(
    {
      method: 'GET',
      path: '/workspaces/:id/external/connection',
      summary: "Read a workspace's connection details again, without a token",
      pathParams: workspaceParams,
      responses: { 200: openObject({ connection }), 404: errorBody },
    },
    { auth: 'admin', since: '2026-05' },
  ),

  rotate: defineRoute(
    {
      method: 'POST',
      path: '/workspaces/:id/external/rotate',
      summary: "Replace all of a workspace's tokens with a new one",
      description: 'Its agent is locked out until it is given the new token.',
      pathParams: workspaceParams,
      body: noBody,
      responses: { 200: openObject({ connection }), 404: errorBody },
    },
    { auth: 'admin', destructive: true, since: '2026-05' },
  ),

  createForTest: defineRoute(
    {
      method: 'GET',
      path: '/admin/workspaces/:id/test-token',
      summary: 'Issue a token for a test, where the server allows it',
      pathParams: workspaceParams,
      responses: { 200: issuedToken, 404: errorBody },
    },
    { auth: 'none', hubAuth: 'admin', safeToRepeat: false },
  ),
}));
