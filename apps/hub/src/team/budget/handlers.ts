import { badRequest } from '@ligand/server-kit';
import { sql } from 'kysely';
import type { HandlersOf } from '../access/handlers-of.js';
import { changeWorkspace } from '../workspaces/change.js';
import { liveWorkspace, noSuchWorkspace } from '../workspaces/store.js';
import { asBudget, isOverBudget, startNewMonth } from './budget.js';
import type { BudgetDeps } from './deps.js';
import { pruneUsage, recordUsage, selectTotals } from './usage.js';

const CHECK_MONTH_EVERY_MS = 60_000;
const PRUNE_EVERY_MS = 10 * 60_000;

export function keepAccounts({ db, every, settings: { retentionDays } }: BudgetDeps): void {
  every(CHECK_MONTH_EVERY_MS, 'start a new month', () => startNewMonth(db));
  if (retentionDays > 0) every(PRUNE_EVERY_MS, 'prune usage', () => pruneUsage(db, retentionDays));
}

export function budgetHandlers(hub: BudgetDeps): HandlersOf<'budget'> {
  const { db, events } = hub;
  return {
    get: async ({ params }) => ({
      status: 200,
      body: asBudget(await liveWorkspace(db, params.id)),
    }),

    async update({ params: { id }, body }) {
      const changes = {
        budget_limit: wholeLimit('budget_limit', body.budget_limit),
        token_limit: wholeLimit('token_limit', body.token_limit),
        monthly_spend: body.monthly_spend,
      };
      const { before, after } = await changeWorkspace(db, id, async (trx, before) => {
        await startNewMonth(trx, id);
        const update = trx.updateTable('workspaces').set(changes).where('id', '=', id);
        return { before, after: asBudget(await update.returningAll().executeTakeFirstOrThrow()) };
      });
      if (after.exceeded && !isOverBudget(before)) events.emit('BUDGET_EXCEEDED', id, after);
      return { status: 200, body: after };
    },

    async report({ params, body }) {
      const budget = await recordUsage(hub, params.id, body);
      if (!budget) throw noSuchWorkspace();
      return { status: 200, body: budget };
    },

    async usage({ params: { id }, query: { period = 'day', task_id } }) {
      await liveWorkspace(db, id);
      const own = selectTotals(db).where('workspace_id', '=', id);
      const { period_start, period_end } = currentPeriod(period);
      const totals = task_id
        ? own
            .where('task_id', '=', task_id)
            .select([
              sql<string>`coalesce(min(created_at), now())`.as('period_start'),
              sql<string>`coalesce(max(created_at), now())`.as('period_end'),
            ])
        : own.where('created_at', '>=', period_start);
      const body = { period_start, period_end, ...(await totals.executeTakeFirstOrThrow()) };
      return { status: 200, body };
    },

    byTask: async ({ query }) => ({
      status: 200,
      body: await selectTotals(db)
        .select(['workspace_id', sql<string>`task_id`.as('task_id')])
        .where('task_id', 'in', query.task_id)
        .groupBy(['task_id', 'workspace_id'])
        .orderBy(sql`min(created_at)`)
        .execute(),
    }),
  };
}

function wholeLimit(name: string, limit: number | null | undefined): number | null | undefined {
  if (!limit) return limit;
  if (Number.isSafeInteger(Math.trunc(limit))) return Math.trunc(limit);
  throw badRequest(`${name} is too large.`, 'Send null for no limit.');
}

function currentPeriod(period: 'day' | 'month'): Record<'period_start' | 'period_end', string> {
  const now = new Date();
  const [year, month, day] = [now.getUTCFullYear(), now.getUTCMonth(), now.getUTCDate()];
  const startOf = (ahead: number): string =>
    new Date(
      period === 'day' ? Date.UTC(year, month, day + ahead) : Date.UTC(year, month + ahead),
    ).toISOString();
  return { period_start: startOf(0), period_end: startOf(1) };
}
