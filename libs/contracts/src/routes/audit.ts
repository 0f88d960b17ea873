import * as z from 'zod';
import { defineGroup, defineRoute } from '../route/define-route.js';
import { auditEvent, auditHead, auditOperations } from '../wire/audit-event.js';
import { errorBody } from '../wire/error-body.js';
import { openObject } from '../wire/open.js';
import { pageLimit, textUpTo, timestamp, uuid, workspaceParams } from '../wire/scalars.js';

export const auditLimits = { eventsPerCall: 100, nameBytes: 256 } as const;

const name = textUpTo(auditLimits.nameBytes);
const hash = z
  .string()
  .regex(/^[0-9a-f]{64}$/, 'must be a SHA-256 in lower-case hex')
  .meta({ examples: ['0'.repeat(64)] });

const newEvent = z.object({
  id: uuid.describe('Keep it the same on every try.'),
  session_id: name,
  operation: z.enum(auditOperations),
  timestamp: timestamp.optional().describe('The time of arrival by default.'),
  input_hash: hash.nullish(),
  output_hash: hash.nullish(),
  model_used: name.nullish(),
  human_oversight_flag: z.boolean().optional(),
  risk_flag: z.boolean().optional(),
});

export const auditRoutes = defineGroup(() => ({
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
              'Covers this page, and on the hub missing events too. Null when the server has no key, and on Molecule with an offset.',
            ),
          head: auditHead.optional().describe('From the hub, when `agent_id` is given.'),
        }),
      },
    },
    {
      auth: 'workspace',
      paging: { kind: 'offset', items: 'events', maxLimit: 500 },
      ignoredWhenInvalid: ['query.limit', 'query.offset'],
    },
  ),

  append: defineRoute(
    {
      method: 'POST',
      path: '/workspaces/:id/audit',
      summary: "Add events to an agent's audit chain",
      description: 'The hub links and signs them. It needs `AUDIT_LEDGER_SALT`.',
      pathParams: workspaceParams,
      body: z.object({
        agent_id: name.min(1).optional().describe("The workspace's id by default."),
        events: z.array(newEvent).min(1).max(auditLimits.eventsPerCall),
      }),
      responses: { 200: openObject({ events: z.array(auditEvent) }), 409: errorBody },
    },
    { auth: 'workspace', hubOnly: true, safeToRepeat: true },
  ),
}));
