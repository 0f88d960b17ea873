import type { Attention, ListedWorkspace, PendingApproval, Task } from '@ligand/contracts';
import { useConnection } from '../hub/connection.js';
import { useQuery, type Query } from '../hub/use-query.js';
import { isOverBudget, type Team } from '../team/agent.js';

const MOST_APPROVALS = 500;

export type Unread = Attention['messages'][number];

/** All that needs the person. The hub keeps it, so it is the same in every browser. */
export interface Needs {
  query: Query<unknown>;
  approvals: PendingApproval[];
  questions: Task[];
  failures: Task[];
  messages: Unread[];
  overBudget: ListedWorkspace[];
  /** Agents that say that they cannot work. */
  unwell: ListedWorkspace[];
  /** How many of these each agent has. */
  counts: ReadonlyMap<string, number>;
  total: number;
  /** Marks as read the message that said no more than this question or failure. */
  markTold: (task: Task) => Promise<unknown>;
}

export function useAttention(team: Team): Needs {
  const { api } = useConnection();
  const query = useQuery('attention', {
    async load() {
      const [attention, approvals] = await Promise.all([
        api.console.attention(),
        api.approvals.pending({ query: { limit: MOST_APPROVALS } }),
      ]);
      return { ...attention, approvals };
    },
    isAffectedBy: ({ event }) =>
      /^(APPROVAL_|WORKSPACE_REMOVED|AGENT_MESSAGE|A2A_RESPONSE|TASK_CHANGED)/.test(event),
  });

  // A new request goes last, so that it never slides under a click meant for another.
  const approvals = query.data?.approvals.toReversed() ?? [];
  const questions = query.data?.questions.toReversed() ?? [];
  const failures = query.data?.failures ?? [];
  const unread = query.data?.messages ?? [];
  const tasks = [...questions, ...failures];
  const messages = unread.filter((message) => !tasks.some((task) => onlyTells(message, task)));
  const overBudget = team.filter(isOverBudget);
  const unwell = team.filter(({ status }) => status === 'degraded' || status === 'failed');

  const counts = new Map<string, number>();
  const add = (id: string, count = 1): unknown => counts.set(id, (counts.get(id) ?? 0) + count);
  for (const { workspace_id } of approvals) add(workspace_id);
  for (const { target_id } of tasks) add(target_id);
  for (const { workspace_id, count } of messages) add(workspace_id, count);
  for (const { id } of [...overBudget, ...unwell]) add(id);

  return {
    ...{ query, approvals, questions, failures, messages, overBudget, unwell, counts },
    total: [...counts.values()].reduce((sum, count) => sum + count, 0),
    async markTold(task) {
      const through = unread.find((message) => onlyTells(message, task))?.newest_id;
      if (through)
        await api.activity.markSeen({ params: { id: task.target_id }, body: { through } });
    },
  };
}

/** A question or a failure is also a message in the chat, and must not count twice. */
const onlyTells = ({ workspace_id, count, preview }: Unread, task: Task): boolean =>
  count === 1 &&
  workspace_id === task.target_id &&
  task.status_text !== '' &&
  preview.includes(task.status_text.slice(0, 200));
