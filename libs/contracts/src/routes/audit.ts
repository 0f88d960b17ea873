import { z } from 'zod';
import { defineRoute } from '../route/define-route.js';
import { auditEvent } from '../wire/audit-event.js';
import { openObject } from '../wire/open.js';
import { pageLimit, timestamp, workspaceParams } from '../wire/scalars.js';

export const auditRoutes = {
  list: defineRoute(
    {
      method: 'GET',
      path: '/workspaces/:id/audit',
      summary: "Read a workspace's audit ledger, oldest first",
      pathParams: workspaceParams,
      query: z.object({
        agent_id: z.string().optional(),
        session_id: z.string().optional(),
        from: timestamp.optional().describe('At or after this time.'),
        to: timestamp.optional().describe('Before this time.'),
        limit: pageLimit(100, 500),
        offset: z.int().optional(),
      }),
      responses: {
        200: openObject({
          events: z.array(auditEvent).nullable().describe('Null when nothing matches.'),
          total: z.int().describe('The matches on all pages.'),
          chain_valid: z
            .boolean()
            .nullable()
            .describe(
              'Covers this page alone. Null with an offset, or when the server has no key.',
            ),
        }),
      },
    },
    {
      auth: 'workspace',
      paging: { kind: 'offset', items: 'events', maxLimit: 500 },
      ignoredWhenInvalid: ['query.limit', 'query.offset'],
    },
  ),
};
