import * as z from 'zod';
import { openObject } from './open.js';
import { timestamp } from './scalars.js';

/** What the hub adds to a workspace's spending. Each count is for the current UTC month. */
export const tokenBudgetFields = {
  token_limit: z.int().nullable().optional().describe('Null means no limit. Hub only.'),
  monthly_tokens: z.int().optional().describe('Input and output tokens. Hub only.'),
  unpriced_tokens: z
    .int()
    .optional()
    .describe('Those of them with no price known, which the spend leaves out. Hub only.'),
};

export const budget = openObject({
  budget_limit: z.int().nullable().describe('In US cents. Null means no limit.'),
  monthly_spend: z.int().describe('In US cents, as the agent reports it.'),
  budget_remaining: z.int().nullable().describe('Below zero when overspent.'),
  ...tokenBudgetFields,
  exceeded: z.boolean().optional().describe('Whether either limit has been reached. Hub only.'),
}).meta({ id: 'Budget' });

const usageTotals = openObject({
  input_tokens: z.int(),
  output_tokens: z.int(),
  total_calls: z.int(),
  estimated_cost_usd: z.string().describe('A decimal with 6 places.'),
  cached_tokens: z.int().optional().describe('Hub only.'),
  unpriced_tokens: z
    .int()
    .optional()
    .describe('The tokens with no price known, which the cost leaves out. Hub only.'),
});

export const usage = usageTotals
  .extend({ period_start: timestamp, period_end: timestamp })
  .meta({ id: 'Usage' });

/** What one agent used for one task. */
export const taskUsage = usageTotals
  .extend({ task_id: z.string(), workspace_id: z.string() })
  .meta({ id: 'TaskUsage' });

export type Budget = z.output<typeof budget>;
export type TaskUsage = z.output<typeof taskUsage>;
