import { printableLines, renderTable } from '@ligand/cli-adapter/internal';
import type { PlatformApi, Task, TaskUsage } from '@ligand/contracts';
import { connectToTeam, nameOf, requireTasks, type Team } from '../../connect-to-team.js';
import { drawTree } from '../../draw-tree.js';
import { shortId } from '../../find-by-id.js';
import { findTaskId } from '../../find-task.js';
import type { HubFlags } from '../../hub-options.js';
import { printResult } from '../../print-result.js';
import { cost, duration, excerpt } from '../../wording.js';

export interface TasksFlags extends HubFlags {
  open?: boolean;
  limit: number;
}

const TASKS_PER_REQUEST = 100;

export async function listJobs(flags: TasksFlags): Promise<void> {
  const team = await connectToTeam(flags);
  await requireTasks(team);
  const jobs = await team.admin.tasks.list({
    query: { roots: true, open: flags.open, limit: flags.limit },
  });
  const rows = jobs.map((task) => {
    const age = `${duration(Date.now() - Date.parse(task.created_at))} ago`;
    return { ...summaryOf(team, task), asked: age, request: excerpt(task.preview, 60) };
  });
  await printResult(
    flags,
    jobs,
    jobs.length > 0 ? renderTable(rows) : 'None. Give one with `ligand ask NAME TEXT`.',
  );
}

export async function showJob(typed: string, flags: HubFlags): Promise<void> {
  const team = await connectToTeam(flags);
  await requireTasks(team);
  const { admin } = team;
  const params = { task_id: await findTaskId(admin, typed) };
  const [task, tasks] = await Promise.all([
    admin.tasks.get({ params }),
    admin.tasks.tree({ params }),
  ]);
  const usage = await usageOf(admin, tasks);

  const tree = drawTree(tasks);
  const rows = tree.map(({ node }) => ({
    ...summaryOf(team, node),
    cost: costOf(usage.filter(({ task_id }) => task_id === node.id)),
    request: excerpt(node.preview, 60),
  }));
  const text = [
    renderTable(
      rows,
      undefined,
      tree.map(({ branch }) => branch),
    ).trimEnd(),
    tasks.length > 1 && usage.length > 0 && `In all: ${costOf(usage)}`,
    printableLines(task.answer_text || task.status_text),
  ];
  await printResult(flags, { task, tasks, usage }, text.filter(Boolean).join('\n\n'));
}

function summaryOf({ agents }: Team, task: Task): Record<string, string> {
  const { id, sender_id, target_id, state, waiting_for, created_at, ended_at } = task;
  return {
    id: shortId(id),
    who: `${nameOf(agents, sender_id)} → ${nameOf(agents, target_id)}`,
    state: waiting_for ? `${state}, waits for ${waiting_for.replace('_', ' ')}` : state,
    time: duration((ended_at ? Date.parse(ended_at) : Date.now()) - Date.parse(created_at)),
  };
}

async function usageOf(admin: PlatformApi, tasks: readonly Task[]): Promise<TaskUsage[]> {
  const usage = [];
  for (let at = 0; at < tasks.length; at += TASKS_PER_REQUEST) {
    const task_id = tasks.slice(at, at + TASKS_PER_REQUEST).map(({ id }) => id);
    usage.push(...(await admin.budget.byTask({ query: { task_id } })));
  }
  return usage;
}

function costOf(usage: readonly TaskUsage[]): string {
  if (usage.length === 0) return '';
  const sum = (of: (row: TaskUsage) => number): number =>
    usage.reduce((total, row) => total + of(row), 0);
  return cost(
    sum((row) => Number(row.estimated_cost_usd)),
    sum((row) => row.unpriced_tokens ?? 0),
  );
}
