import type { Task } from '@ligand/contracts';
import type { ComponentChildren, VNode } from 'preact';
import { useConnection } from '../hub/connection.js';
import { Markdown } from '../markdown/markdown.js';
import { ActionButton } from '../parts/action-button.js';
import { counted } from '../parts/format.js';
import { agentLink, chatLink, jobLink } from '../parts/links.js';
import { Empty, Progress } from '../parts/notices.js';
import { Page } from '../parts/page.js';
import { Text, Time } from '../parts/text.js';
import { AgentLink, budgetUse, type Team } from '../team/agent.js';
import { Approval } from './approval.js';
import { Question } from './question.js';
import type { Needs, Unread } from './use-attention.js';

export function AttentionPage({ team, needs }: { team: Team; needs: Needs }): VNode {
  const { api } = useConnection();
  const { query, approvals, questions, failures, messages, overBudget, unwell } = needs;
  const dismiss = async (tasks: Task[]): Promise<void> => {
    await api.console.dismiss({ body: { task_ids: tasks.map(({ id }) => id) } });
    for (const task of tasks) await needs.markTold(task);
    query.reload();
  };
  const markRead = async ({ workspace_id: id, newest_id: through }: Unread): Promise<void> => {
    await api.activity.markSeen({ params: { id }, body: { through } }).finally(query.reload);
  };

  return (
    <Page
      title="Needs you"
      about="What agents wait for comes first."
      tools={
        failures.length > 1 && (
          <ActionButton label="Dismiss all failures" action={() => dismiss(failures)} />
        )
      }
    >
      <Progress of={query} />
      {query.data !== undefined && needs.total === 0 && (
        <Empty icon="attention" title="Nothing is waiting for you">
          Approvals, questions, failures and unread messages appear here.
        </Empty>
      )}
      {approvals.map((request) => (
        <Item
          key={request.id}
          {...{ team, agentId: request.workspace_id, at: request.created_at }}
          what="asks for approval"
          taskId={request.task_id}
        >
          <Approval request={request} onDecided={query.reload} />
        </Item>
      ))}
      {questions.map((task) => (
        <Item key={task.id} team={team} {...about(task)} what="has a question">
          <p class="muted clipped">{task.preview}</p>
          <Question task={task} needs={needs} />
        </Item>
      ))}
      {overBudget.map((agent) => (
        <Item
          key={`budget ${agent.id}`}
          team={team}
          agentId={agent.id}
          what="has used up its budget"
        >
          <p>
            It has used {budgetUse(agent)} this month, and takes no new work.{' '}
            <a href={agentLink(agent.id, 'budget')}>Raise the limit</a>
          </p>
        </Item>
      ))}
      {unwell.map(({ id, last_sample_error }) => (
        <Item key={`health ${id}`} team={team} agentId={id} what="is having trouble">
          <p class="failure text">{last_sample_error || 'It has given no reason.'}</p>
        </Item>
      ))}
      {failures.map((task) => (
        <Item key={task.id} team={team} {...about(task)} what="failed a job">
          <Text text={task.preview} />
          <p class="failure text">{task.status_text || `It was ${task.state}.`}</p>
          <div class="row wrapped">
            <ActionButton label="Dismiss" action={() => dismiss([task])} />
          </div>
        </Item>
      ))}
      {messages.map((unread) => (
        <Item
          key={unread.workspace_id}
          {...{ team, agentId: unread.workspace_id, at: unread.newest_at }}
          what={`sent ${counted(unread.count, 'message')}`}
        >
          <Markdown text={unread.preview} />
          <div class="row wrapped">
            <a class="button" href={chatLink(unread.workspace_id)}>
              Open the chat
            </a>
            <ActionButton label="Mark as read" action={() => markRead(unread)} />
          </div>
        </Item>
      ))}
    </Page>
  );
}

interface ItemProps {
  team: Team;
  agentId: string;
  what: string;
  at?: string;
  taskId?: string;
  children: ComponentChildren;
}

const about = (task: Task): Pick<ItemProps, 'agentId' | 'at' | 'taskId'> => ({
  agentId: task.target_id,
  at: task.updated_at,
  taskId: task.id,
});

function Item({ team, agentId, what, at, taskId, children }: ItemProps): VNode {
  return (
    <article class="card">
      <header>
        <AgentLink team={team} id={agentId} />
        <span class="muted">{what}</span>
        <small>
          {taskId && <a href={jobLink(taskId)}>See the job</a>}
          {at && <Time at={at} />}
        </small>
      </header>
      {children}
    </article>
  );
}
