import { connectToTeam, nameOf, requireTasks } from '../../connect-to-team.js';
import { shortId } from '../../find-by-id.js';
import { findTaskId } from '../../find-task.js';
import type { HubFlags } from '../../hub-options.js';
import { printResult } from '../../print-result.js';

export interface CancelFlags extends HubFlags {
  reason?: string;
}

export async function cancelTask(typed: string, flags: CancelFlags): Promise<void> {
  const team = await connectToTeam(flags);
  await requireTasks(team);
  const params = { task_id: await findTaskId(team.admin, typed) };
  const body = { reason: flags.reason ?? 'The user canceled the task.' };
  const result = await team.admin.tasks.cancel({ params, body });

  const { task, canceled } = result;
  const named = `Task ${shortId(task.id)} for ${nameOf(team.agents, task.target_id)}`;
  const isStopped = task.state === 'canceled' && canceled > 0;
  const below = canceled - (isStopped ? 1 : 0);
  const lines = [
    isStopped ? `${named} is canceled.` : `${named} had ended already: ${task.state}.`,
    below > 0 &&
      `${below} open ${below === 1 ? 'task below it is' : 'tasks below it are'} canceled.`,
  ];
  await printResult(flags, result, lines.filter(Boolean).join(' '));
}
