import * as z from 'zod';
import { defineGroup, defineRoute } from '../route/define-route.js';
import { acknowledgement, openEnum } from '../wire/open.js';
import { count, opaqueJson, uuid } from '../wire/scalars.js';
import { deliveryMode } from '../wire/workspace.js';

const agentCard = opaqueJson
  .refine((card) => card !== undefined, 'is required')
  .describe("The agent's name, description and skills. Stored as it is.");

const inboundSecret = z
  .string()
  .optional()
  .describe('The bearer that the platform shows when it calls the agent.');

export const registryRoutes = defineGroup(() => ({
  register: defineRoute(
    {
      method: 'POST',
      path: '/registry/register',
      summary: 'Announce an agent, and say how it takes messages',
      body: z.object({
        id: uuid,
        url: z.string().optional().describe('Needed for push delivery.'),
        agent_card: agentCard,
        delivery_mode: deliveryMode.optional(),
      }),
      responses: {
        200: acknowledgement('registered').extend({
          auth_token: z
            .string()
            .optional()
            .describe('Present only when the workspace had no token.'),
          delivery_mode: openEnum(deliveryMode.options).optional(),
          platform_inbound_secret: inboundSecret,
        }),
      },
    },
    // Not safe to repeat: the first answer may carry the only copy of the token.
    {
      auth: 'bearer',
      hubAuth: 'enrol',
      subjectField: 'id',
      aliases: { workspace_id: 'id' },
      onlyTypeChecked: ['body.delivery_mode'],
    },
  ),

  heartbeat: defineRoute(
    {
      method: 'POST',
      path: '/registry/heartbeat',
      summary: 'Report that the agent is alive, and what it is doing',
      description: 'A field that is left out is reset, except for `monthly_spend`.',
      body: z.object({
        workspace_id: uuid,
        error_rate: z.number().optional(),
        sample_error: z.string().optional(),
        active_tasks: count.optional(),
        uptime_seconds: count.optional(),
        current_task: z.string().optional(),
        monthly_spend: z
          .int()
          .optional()
          .describe('A running total, in US cents. On the hub it cannot fall within a UTC month.'),
        runtime_state: openEnum(['', 'wedged']).optional(),
        runtime_metadata: z
          .object({
            capabilities: z.record(z.string(), z.boolean()).optional(),
            idle_timeout_seconds: z.int32().optional(),
          })
          .optional(),
      }),
      responses: { 200: acknowledgement('ok').extend({ platform_inbound_secret: inboundSecret }) },
    },
    {
      auth: 'bearer',
      subjectField: 'workspace_id',
      aliases: { id: 'workspace_id' },
      safeToRepeat: true,
      onlyTypeChecked: ['body.workspace_id', 'body.active_tasks', 'body.uptime_seconds'],
    },
  ),

  signOff: defineRoute(
    {
      method: 'POST',
      path: '/registry/sign-off',
      summary: 'Report that the agent is closing, so that it shows as offline at once',
      body: z.object({ workspace_id: uuid }),
      responses: { 200: acknowledgement('ok') },
    },
    { auth: 'bearer', subjectField: 'workspace_id', safeToRepeat: true, hubOnly: true },
  ),

  updateCard: defineRoute(
    {
      method: 'POST',
      path: '/registry/update-card',
      summary: "Replace the agent's card",
      body: z.object({ workspace_id: uuid, agent_card: agentCard }),
      responses: { 200: acknowledgement('updated') },
    },
    {
      auth: 'bearer',
      subjectField: 'workspace_id',
      aliases: { id: 'workspace_id' },
      safeToRepeat: true,
    },
  ),
}));
