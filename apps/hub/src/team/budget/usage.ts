import type { Budget, PlatformContract, RouteRequest } from '@ligand/contracts';
import { sql, type Generated, type SelectQueryBuilder } from 'kysely';
import type { Db, Tables } from '../../base/database/tables.js';
import { changeWorkspace } from '../workspaces/change.js';
import { asBudget, startNewMonth } from './budget.js';
import type { BudgetDeps } from './deps.js';

export interface UsageReportTable {
  workspace_id: string;
  report_id: string;
  task_id: string | null;
  model: string | null;
  input_tokens: number;
  output_tokens: number;
  cached_tokens: number;
  /** In millionths of a US dollar. Null when no price is known. */
  cost_micros: number | null;
  created_at: Generated<string>;
}

declare module '../../base/database/tables.js' {
  interface Tables {
    usage_reports: UsageReportTable;
  }
}

type Report = RouteRequest<PlatformContract['budget']['report']>['body'];

const MICROS_PER_CENT = 10_000;
const KEPT = sql`interval '90 days'`;

/** Stores a report, unless it is a repeat, and charges it to this month's budget. */
export async function recordUsage(
  { db, events }: Pick<BudgetDeps, 'db' | 'events'>,
  id: string,
  { cost_usd, cached_tokens = 0, ...report }: Report,
): Promise<Budget> {
  const cost_micros = cost_usd === undefined ? null : Math.round(cost_usd * 1e6);
  const { before, after } = await changeWorkspace(db, id, async (trx, workspace) => {
    const before = asBudget(workspace);
    const isNew = await trx
      .insertInto('usage_reports')
      .values({ ...report, workspace_id: id, cached_tokens, cost_micros })
      .onConflict((conflict) => conflict.doNothing())
      .returning('report_id')
      .executeTakeFirst();
    if (!isNew) return { before };
    await trx
      .deleteFrom('usage_reports')
      .where('workspace_id', '=', id)
      .where('created_at', '<', sql<string>`now() - ${KEPT}`)
      .execute();
    const tokens = report.input_tokens + report.output_tokens;
    return { before, after: await charge(trx, id, tokens, cost_micros) };
  });
  if (!after) return before;

  const { task_id = null, input_tokens, output_tokens } = report;
  const used = { task_id, input_tokens, output_tokens, cost_usd: cost_usd ?? null };
  events.emit('USAGE_REPORTED', id, { ...used, budget: after });
  if (after.exceeded && !before.exceeded) events.emit('BUDGET_EXCEEDED', id, after);
  return after;
}

/** Fractions of a cent are carried over, so that many cheap turns add up. */
async function charge(trx: Db, id: string, tokens: number, micros: number | null): Promise<Budget> {
  await startNewMonth(trx, id);
  const owed = sql`(spare_micros + ${micros ?? 0}::bigint)`;
  const charged = await trx
    .updateTable('workspaces')
    .set({
      monthly_spend: sql`monthly_spend + ${owed} / ${MICROS_PER_CENT}`,
      spare_micros: sql`${owed} % ${MICROS_PER_CENT}`,
      monthly_tokens: sql`monthly_tokens + ${tokens}`,
      unpriced_tokens: sql`unpriced_tokens + ${micros === null ? tokens : 0}`,
    })
    .where('id', '=', id)
    .returningAll()
    .executeTakeFirstOrThrow();
  return asBudget(charged);
}

type Sums = Record<
  'input_tokens' | 'output_tokens' | 'cached_tokens' | 'unpriced_tokens' | 'total_calls',
  number
>;

/** The sums of the reports that the caller goes on to choose. */
export function selectTotals(
  db: Db,
): SelectQueryBuilder<Tables, 'usage_reports', Sums & { estimated_cost_usd: string }> {
  const sum = (terms: string) => sql<number>`coalesce(sum(${sql.raw(terms)}), 0)::float8`;
  return db
    .selectFrom('usage_reports')
    .select([
      sum('input_tokens').as('input_tokens'),
      sum('output_tokens').as('output_tokens'),
      sum('cached_tokens').as('cached_tokens'),
      sum('case when cost_micros is null then input_tokens + output_tokens end').as(
        'unpriced_tokens',
      ),
      sum('1').as('total_calls'),
      sql<string>`round(coalesce(sum(cost_micros), 0) / 1e6, 6)::text`.as('estimated_cost_usd'),
    ]);
}
