import { badRequest } from '@ligand/server-kit';
import type { Base } from '../../base/services.js';
import type { HandlersOf } from '../access/handlers-of.js';
import { liveWorkspace, noSuchWorkspace, type WorkspaceRow } from '../workspaces/store.js';

type Spending = Pick<WorkspaceRow, 'budget_limit' | 'monthly_spend'>;

/** `usage` is left out: the hub does not see an agent's calls to its model, so it cannot count them. */
export function budgetHandlers({ db }: Base<'db'>): HandlersOf<'budget'> {
  return {
    get: async ({ params }) => ({
      status: 200,
      body: asBudget(await liveWorkspace(db, params.id)),
    }),

    async update({ params, body }) {
      const limit = body.budget_limit === null ? null : Math.trunc(body.budget_limit);
      if (limit !== null && !Number.isSafeInteger(limit))
        throw badRequest('budget_limit is too large.', 'Send null for no limit.');
      const spending = await db
        .updateTable('workspaces')
        .set({ budget_limit: limit })
        .where('id', '=', params.id)
        .where('status', '<>', 'removed')
        .returning(['budget_limit', 'monthly_spend'])
        .executeTakeFirstOrThrow(noSuchWorkspace);
      return { status: 200, body: asBudget(spending) };
    },
  };
}

function asBudget({ budget_limit, monthly_spend }: Spending) {
  const budget_remaining = budget_limit === null ? null : budget_limit - monthly_spend;
  return { budget_limit, monthly_spend, budget_remaining };
}
