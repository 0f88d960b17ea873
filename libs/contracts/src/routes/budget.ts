import * as z from 'zod';
import { defineGroup, defineRoute } from '../route/define-route.js';
import { errorBody } from '../wire/error-body.js';
import { openObject } from '../wire/open.js';
import { timestamp, workspaceParams } from '../wire/scalars.js';

const budget = openObject({
  budget_limit: z.int().nullable().describe('In US cents. Null means no limit.'),
  monthly_spend: z.int().describe('In US cents, as the agent reports it.'),
  budget_remaining: z.int().nullable().describe('Below zero when overspent.'),
}).meta({ id: 'Budget' });

const usage = openObject({
  input_tokens: z.int(),
  output_tokens: z.int(),
  total_calls: z.int(),
  estimated_cost_usd: z.string().describe('A decimal with 6 places.'),
  period_start: timestamp,
  period_end: timestamp,
}).meta({ id: 'Usage' });

export const budgetRoutes = defineGroup(() => ({
  get: defineRoute(
    {
      method: 'GET',
      path: '/workspaces/:id/budget',
      summary: "Read a workspace's spending and its limit",
      pathParams: workspaceParams,
      responses: { 200: budget, 404: errorBody },
    },
    { auth: 'workspace' },
  ),

  update: defineRoute(
    {
      method: 'PATCH',
      path: '/workspaces/:id/budget',
      summary: "Set or clear a workspace's spending limit",
      description: 'At the limit, messages to the workspace are refused with 402.',
      pathParams: workspaceParams,
      body: z.object({
        budget_limit: z
          .number()
          .nonnegative()
          .nullable()
          .describe('In US cents; a fraction is dropped. Null clears it.'),
      }),
      responses: { 200: budget, 404: errorBody },
    },
    { auth: 'admin', safeToRepeat: true },
  ),

  usage: defineRoute(
    {
      method: 'GET',
      path: '/workspaces/:id/metrics',
      summary: "Read a workspace's token use for the current UTC day",
      pathParams: workspaceParams,
      responses: { 200: usage, 404: errorBody },
    },
    { auth: 'workspace' },
  ),
}));
