import type { Budget, PlatformContract, RouteRequest } from '@ligand/contracts';
import { sql, type Generated, type SelectQueryBuilder } from 'kysely';
import { runChange } from '../../base/change.js';
import type { Db, Tables } from '../../base/database/tables.js';
import { asBudget, isOverBudget, startNewMonth } from './budget.js';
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
const LEAST_KEPT_DAYS = 90;
const PRUNED_AT_ONCE = 5000;

/**
 * Stores a report, unless it is a repeat, and charges it to this month's budget. Undefined if the
 * workspace is gone.
 */
export function recordUsage(
  hub: Pick<BudgetDeps, 'db' | 'events'>,
  id: string,
  { cost_usd, cached_tokens = 0, ...report }: Report,
): Promise<Budget | undefined> {
  const cost_micros = cost_usd === undefined ? null : Math.round(cost_usd * 1e6);
  return runChange(hub, async ({ trx, emit }) => {
    const workspace = await trx
      .selectFrom('workspaces')
      .selectAll()
      .where('id', '=', id)
      .where('status', '<>', 'removed')
      .forNoKeyUpdate()
      .executeTakeFirst();
    if (!workspace) return undefined;
    const isNew = await trx
      .insertInto('usage_reports')
      .values({ ...report, workspace_id: id, cached_tokens, cost_micros })
      .onConflict((conflict) => conflict.doNothing())
      .returning('report_id')
      .executeTakeFirst();
    if (!isNew) return asBudget(workspace);

    const { task_id = null, input_tokens, output_tokens } = report;
    const budget = await charge(trx, id, input_tokens + output_tokens, cost_micros);
    emit('USAGE_REPORTED', id, {
      task_id,
      input_tokens,
      output_tokens,
      cost_usd: cost_usd ?? null,
      budget,
    });
    if (budget.exceeded && !isOverBudget(workspace)) emit('BUDGET_EXCEEDED', id, budget);
    return budget;
  });
}

/** Deletes some of the reports that are too old. Money is looked back on for longer than messages are. */
export async function pruneUsage(db: Db, retentionDays: number): Promise<void> {
  await sql`
    delete from usage_reports where ctid = any(array(
      select ctid from usage_reports
      where created_at < now() - make_interval(days => ${Math.ceil(Math.max(retentionDays, LEAST_KEPT_DAYS))})
      limit ${PRUNED_AT_ONCE}
    ))`.execute(db);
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
