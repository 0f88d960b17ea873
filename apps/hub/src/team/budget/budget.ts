import type { Budget } from '@ligand/contracts';
import { sql } from 'kysely';
import type { Db } from '../../base/database/tables.js';
import type { WorkspaceRow } from '../workspaces/store.js';

type Limits = Pick<
  WorkspaceRow,
  'budget_limit' | 'monthly_spend' | 'token_limit' | 'monthly_tokens'
>;

export function isOverBudget(row: Limits): boolean {
  return (
    row.monthly_spend >= (row.budget_limit ?? Infinity) ||
    row.monthly_tokens >= (row.token_limit ?? Infinity)
  );
}

export function asBudget(row: WorkspaceRow): Budget {
  const { budget_limit, monthly_spend, token_limit, monthly_tokens, unpriced_tokens } = row;
  return {
    budget_limit,
    monthly_spend,
    budget_remaining: budget_limit === null ? null : budget_limit - monthly_spend,
    token_limit,
    monthly_tokens,
    unpriced_tokens,
    exceeded: isOverBudget(row),
  };
}

const THIS_MONTH = sql<string>`to_char(now() at time zone 'utc', 'YYYY-MM')`;

/** Sets to zero the counts that are of an earlier month: one workspace's, or all that are free. */
export async function startNewMonth(db: Db, id?: string): Promise<void> {
  const stale = db.selectFrom('workspaces').select('id').where('spend_month', '<', THIS_MONTH);
  await db
    .updateTable('workspaces')
    .set({ monthly_spend: 0, monthly_tokens: 0, unpriced_tokens: 0, spare_micros: 0 })
    .set({ spend_month: THIS_MONTH })
    .where('spend_month', '<', THIS_MONTH)
    .where('id', 'in', id ? [id] : stale.forNoKeyUpdate().skipLocked())
    .execute();
}
