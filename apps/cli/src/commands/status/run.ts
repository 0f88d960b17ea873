import { renderTable } from '@ligand/cli-adapter/internal';
import type { ListedWorkspace } from '@ligand/contracts';
import { connectToTeam } from '../../connect-to-team.js';
import { drawTree } from '../../draw-tree.js';
import type { HubFlags } from '../../hub-options.js';
import { printResult } from '../../print-result.js';
import { cost, counted, dollars, excerpt } from '../../wording.js';
import { pendingApprovals } from '../approve/pending.js';

export async function runStatus(flags: HubFlags): Promise<void> {
  const { admin, agents } = await connectToTeam(flags);
  const [pending, { features }] = await Promise.all([
    pendingApprovals(admin),
    admin.health.check(),
  ]);
  const working = features?.includes('tasks')
    ? await admin.tasks.list({ query: { state: 'working', limit: 500 } })
    : [];
  const tree = drawTree(
    agents.map((agent) => ({
      ...agent,
      current_task:
        agent.current_task || (working.find((task) => task.target_id === agent.id)?.preview ?? ''),
      pending_approvals: pending.filter(({ workspace_id }) => workspace_id === agent.id).length,
    })),
  );
  const rows = tree.map(({ node }) => ({
    agent: node.name,
    state: stateOf(node),
    spend: spendOf(node),
    task: excerpt(node.current_task || (node.status === 'degraded' ? node.last_sample_error : '')),
  }));
  const table = renderTable(
    rows,
    undefined,
    tree.map(({ branch }) => branch),
  );
  const waiting =
    pending.length > 0
      ? `\n${counted(pending.length, 'request')} for approval: \`ligand approve\`.`
      : '';
  const text =
    agents.length > 0
      ? table + waiting
      : 'The hub has no agents yet. Add one with `ligand join NAME`.';
  await printResult(
    flags,
    tree.map(({ node }) => node),
    text,
  );
}

function stateOf(agent: ListedWorkspace & { pending_approvals: number }): string {
  const { status, budget_limit, monthly_spend, token_limit, monthly_tokens = 0 } = agent;
  const isOverBudget =
    monthly_spend >= (budget_limit ?? Infinity) || monthly_tokens >= (token_limit ?? Infinity);
  const notes = [agent.pending_approvals > 0 && 'needs approval', isOverBudget && 'budget used up'];
  return [status.replace('_', ' '), ...notes].filter(Boolean).join(', ');
}

function spendOf(agent: ListedWorkspace): string {
  const { monthly_spend, budget_limit, token_limit = null, unpriced_tokens = 0 } = agent;
  const limits = [
    budget_limit !== null && dollars(budget_limit / 100),
    token_limit !== null && counted(token_limit, 'token'),
  ].filter(Boolean);
  return (
    cost(monthly_spend / 100, unpriced_tokens) +
    (limits.length > 0 ? ` (limit ${limits.join(', ')})` : '')
  );
}
