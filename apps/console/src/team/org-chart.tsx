import type { ListedWorkspace, Task } from '@ligand/contracts';
import type { VNode } from 'preact';
import { useConnection } from '../hub/connection.js';
import { useQuery } from '../hub/use-query.js';
import { byParent, groupBy } from '../parts/group-by.js';
import { agentLink, jobLink } from '../parts/links.js';
import { Empty, Failure } from '../parts/notices.js';
import { Page } from '../parts/page.js';
import { Status } from '../parts/text.js';
import { Avatar, monthlySpend, type Team } from './agent.js';

const MOST_OPEN_TASKS = 500;
/** More agents with nobody under them are drawn as a column, which keeps a large team narrow. */
const MOST_SIDE_BY_SIDE = 3;

interface Props {
  team: Team;
  counts: ReadonlyMap<string, number>;
}

export function OrgChart({ team, counts }: Props): VNode {
  const { api } = useConnection();
  const open = useQuery('open tasks', {
    load: () => api.tasks.list({ query: { open: true, limit: MOST_OPEN_TASKS } }),
    isAffectedBy: ({ event }) => event === 'TASK_CHANGED',
  });
  const tasks = groupBy(open.data ?? [], ({ target_id }) => target_id);
  const children = byParent(team);

  const branch = (parentId: string | null): VNode | undefined => {
    const agents = children.get(parentId);
    if (!agents) return undefined;
    const isColumn =
      agents.length > MOST_SIDE_BY_SIDE && !agents.some(({ id }) => children.has(id));
    return (
      <ul class={parentId ? (isColumn ? 'column' : 'level') : 'roots'}>
        {agents.map((agent) => (
          <li key={agent.id}>
            <Member agent={agent} tasks={tasks.get(agent.id) ?? []} count={counts.get(agent.id)} />
            {branch(agent.id)}
          </li>
        ))}
      </ul>
    );
  };

  return (
    <Page
      title="Org chart"
      about="Who reports to whom, what each is doing, and this month's spend."
    >
      <Failure error={open.error} retry={open.reload} />
      <div class="chart">
        {branch(null) ?? (
          <Empty icon="team" title="No agents yet">
            <a href="#/add">Add an agent or import a team</a>.
          </Empty>
        )}
      </div>
    </Page>
  );
}

function Member({
  agent,
  tasks,
  count,
}: {
  agent: ListedWorkspace;
  tasks: Task[];
  count?: number;
}): VNode {
  const { id, name, role, status, current_task } = agent;
  const task = tasks.find(({ state }) => state === 'working') ?? tasks.at(-1);
  const isWorking = status === 'online' && (task?.state === 'working' || current_task !== '');
  return (
    <div class="member" data-working={isWorking}>
      <a class="agent-link" href={agentLink(id)}>
        <Avatar name={name} />
        <bdi class="clipped">{name}</bdi>
        {count && (
          <span class="badge" title="Needs you">
            {count}
          </span>
        )}
      </a>
      {role && <small class="clipped">{role}</small>}
      <small class="facts">
        <Status of={isWorking ? 'working' : status} />
        <span>{tasks.length > 1 && `${tasks.length} tasks`}</span>
        <span>{monthlySpend(agent)}</span>
      </small>
      {task ? (
        <a class="clipped task" href={jobLink(task.id)} title={task.preview}>
          {task.preview || 'A task'}
        </a>
      ) : (
        current_task && <small class="clipped task">{current_task}</small>
      )}
    </div>
  );
}
