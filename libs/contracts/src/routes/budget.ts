import * as z from 'zod';
import { defineGroup, defineRoute } from '../route/define-route.js';
import { errorBody } from '../wire/error-body.js';
import { givenId, workspaceParams } from '../wire/scalars.js';
import { budget, taskUsage, usage } from '../wire/usage.js';

/** Far above any one turn, so that no sum of reports overflows. */
const tokens = z.int().min(0).max(1e9);

const limit = z.number().nonnegative().nullable().optional();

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
      body: z
        .object({
          budget_limit: limit.describe('In US cents; a fraction is dropped. Null clears it.'),
          token_limit: limit.describe('Tokens in a UTC month. Null clears it. Hub only.'),
          monthly_spend: z
            .int()
            .min(0)
            .max(1e12)
            .optional()
            .describe("Corrects this month's spend. Hub only."),
        })
        .refine(
          (body) =>
            [body.budget_limit, body.token_limit, body.monthly_spend].some(
              (value) => value !== undefined,
            ),
          {
            path: ['budget_limit'],
            error: 'is required, unless token_limit or monthly_spend is given',
          },
        ),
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
      query: z.object({
        period: z.enum(['day', 'month']).optional().describe('`day` by default. Hub only.'),
        task_id: givenId.optional().describe('All of one task, whatever the period. Hub only.'),
      }),
      responses: { 200: usage, 404: errorBody },
    },
    { auth: 'workspace' },
  ),

  report: defineRoute(
    {
      method: 'POST',
      path: '/workspaces/:id/metrics',
      summary: "Add the tokens and cost of one turn to a workspace's use",
      description: 'The answer says whether the budget is now used up.',
      pathParams: workspaceParams,
      body: z.object({
        report_id: givenId.describe('A report that is sent again with this id counts once.'),
        task_id: givenId.optional(),
        model: givenId.optional(),
        input_tokens: tokens.describe('Without those that were read from a cache.'),
        output_tokens: tokens,
        cached_tokens: tokens.optional().describe('They do not count towards a limit in tokens.'),
        cost_usd: z
          .number()
          .min(0)
          .max(1e6)
          .optional()
          .describe('Left out when no price is known.'),
      }),
      responses: { 200: budget, 404: errorBody },
    },
    { auth: 'workspace', hubOnly: true, safeToRepeat: true },
  ),

  byTask: defineRoute(
    {
      method: 'GET',
      path: '/usage',
      summary: 'Read what each agent used for some tasks',
      query: z.object({ task_id: z.array(givenId).min(1).max(200) }),
      responses: { 200: z.array(taskUsage) },
    },
    { auth: 'admin', hubOnly: true },
  ),
}));
