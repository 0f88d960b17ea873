import * as z from 'zod';
import { defineGroup, defineRoute } from '../route/define-route.js';
import { errorBody } from '../wire/error-body.js';
import { openObject } from '../wire/open.js';
import { textUpTo, timestamp, uuid } from '../wire/scalars.js';

const orgToken = openObject({
  id: z.string(),
  prefix: z.string().describe("The token's first 8 characters."),
  name: z.string().optional(),
  org_id: z.string().optional(),
  created_by: z.string().optional().describe('`admin-token`, `session` or `org-token:<prefix>`.'),
  created_at: timestamp,
  last_used_at: timestamp.optional(),
}).meta({ id: 'OrgToken' });

export const orgTokenRoutes = defineGroup(() => ({
  list: defineRoute(
    {
      method: 'GET',
      path: '/org/tokens',
      summary: 'List the newest 500 live org tokens',
      responses: { 200: openObject({ tokens: z.array(orgToken), count: z.int() }) },
    },
    { auth: 'admin' },
  ),

  create: defineRoute(
    {
      method: 'POST',
      path: '/org/tokens',
      summary: 'Issue a named token with admin rights',
      description: 'At most 10 an hour.',
      body: z.object({ name: textUpTo(100).optional() }),
      responses: {
        200: orgToken
          .pick({ id: true, prefix: true, name: true })
          .extend({ auth_token: z.string().describe('Shown this once.'), warning: z.string() }),
        429: errorBody,
      },
    },
    { auth: 'admin' },
  ),

  revoke: defineRoute(
    {
      method: 'DELETE',
      path: '/org/tokens/:id',
      summary: 'Revoke an org token',
      pathParams: z.object({ id: uuid.describe('The token.') }),
      responses: {
        200: openObject({ revoked: z.string().describe("The token's id.") }),
        404: errorBody,
      },
    },
    { auth: 'admin' },
  ),
}));
