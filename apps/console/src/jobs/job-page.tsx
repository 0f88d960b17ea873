import type { JobTask } from '@ligand/contracts';
import type { VNode } from 'preact';
import type { Needs } from '../attention/use-attention.js';
import { useConnection } from '../hub/connection.js';
import { useQuery } from '../hub/use-query.js';
import { ActionButton } from '../parts/action-button.js';
import { counted, spend, tokenCount } from '../parts/format.js';
import { byParent, groupBy } from '../parts/group-by.js';
import { Progress } from '../parts/notices.js';
import { Page } from '../parts/page.js';
import { Time } from '../parts/text.js';
import type { Team } from '../team/agent.js';
import { TaskCard } from './task-card.js';
import { Elapsed } from './task-facts.js';

interface Props {
  taskId: string;
  team: Team;
  needs: Needs;
}

/** One job as a tree of its tasks. */
export function JobPage({ taskId, team, needs }: Props): VNode {
  const { api } = useConnection();
  const job = useQuery(taskId, {
    load: () => api.console.job({ params: { task_id: taskId } }),
    isAffectedBy: ({ event }) => /^(TASK_CHANGED|TRANSCRIPT_|USAGE_|WORKSPACE_)/.test(event),
  });
  const { tasks = [], tool_calls = [] } = job.data ?? {};
  const [first] = tasks;
  if (!first) {
    return (
      <Page title="Job" about="">
        <Progress of={job} />
      </Page>
    );
  }

  const children = byParent(tasks);
  const calls = groupBy(tool_calls, ({ task_id }) => task_id);
  const open = tasks.filter(({ ended_at }) => !ended_at);
  const sum = (key: 'tokens' | 'unpriced_tokens' | 'cost_usd'): number =>
    tasks.reduce((total, task) => total + task[key], 0);
  const used = {
    tokens: sum('tokens'),
    unpriced_tokens: sum('unpriced_tokens'),
    cost_usd: sum('cost_usd'),
  };
  const endedAt =
    tasks
      .flatMap(({ ended_at }) => ended_at ?? [])
      .toSorted()
      .at(-1) ?? null;

  const stop = async (chosen: JobTask[]): Promise<void> => {
    for (const { id } of chosen) await api.tasks.cancel({ params: { task_id: id }, body: {} });
    job.reload();
  };
  const openIds = new Set(open.map(({ id }) => id));
  const branch = (parentId: string | null): VNode | undefined =>
    children.has(parentId) ? (
      <ul>
        {children.get(parentId)?.map((task) => (
          <li key={task.id}>
            <TaskCard
              {...{ task, team, needs }}
              calls={calls.get(task.id) ?? []}
              onStop={parentId ? () => stop([task]) : undefined}
            />
            {branch(task.id)}
          </li>
        ))}
      </ul>
    ) : undefined;

  return (
    <Page
      title={first.preview.split('\n')[0] || 'Job'}
      about={
        <span class="facts">
          <Time at={first.created_at} />
          <span>{`${tasks.length - open.length} of ${counted(tasks.length, 'task')} ended`}</span>
          <Elapsed from={first.created_at} to={open.length > 0 ? null : endedAt} />
          <span>{used.tokens > used.unpriced_tokens && tokenCount(used.tokens)}</span>
          <span>{spend(used)}</span>
        </span>
      }
      tools={
        open.length > 0 && (
          <ActionButton
            label="Stop"
            warning={{
              question: 'Stop this job?',
              consequence: `That ends ${counted(open.length, 'open task')}. What the agents have changed so far stays as it is.`,
            }}
            action={() => stop(open.filter(({ parent_id }) => !openIds.has(parent_id ?? '')))}
          />
        )
      }
    >
      <Progress of={job} />
      <div class="job">{branch(null)}</div>
    </Page>
  );
}
