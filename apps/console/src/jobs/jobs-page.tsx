import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useConnection } from '../hub/connection.js';
import { useQuery } from '../hub/use-query.js';
import { counted, spend } from '../parts/format.js';
import { jobLink } from '../parts/links.js';
import { Empty, Progress } from '../parts/notices.js';
import { Page } from '../parts/page.js';
import { Time } from '../parts/text.js';
import { AgentSelect, type Team } from '../team/agent.js';
import { Elapsed, Parties, TaskState } from './task-facts.js';

const PAGE = 50;
const MOST = 500;

export function JobsPage({ team }: { team: Team }): VNode {
  const { api } = useConnection();
  const [agentId, setAgentId] = useState('');
  const [limit, setLimit] = useState(PAGE);
  const jobs = useQuery(`${agentId} ${limit}`, {
    load: () => api.console.jobs({ query: { limit, target_id: agentId || undefined } }),
    isAffectedBy: ({ event }) => /^(TASK_CHANGED|USAGE_|WORKSPACE_)/.test(event),
  });

  if (team.length === 0) {
    return (
      <Empty icon="team" title="Your team starts here" isPage>
        <a href="#/add">Add an agent or import a team</a>, or run <code>ligand up</code> beside a
        team file.
      </Empty>
    );
  }
  return (
    <Page
      title="Jobs"
      about="Each request, with all the work that came of it."
      tools={
        <AgentSelect
          team={team}
          label="Agent"
          none="All agents"
          value={agentId}
          onChange={setAgentId}
        />
      }
    >
      <Progress of={jobs} />
      {jobs.data?.length === 0 && (
        <Empty icon="jobs" title="No jobs yet">
          Open an agent's chat, and ask it for something.
        </Empty>
      )}
      {jobs.data?.map((job) => (
        <article key={job.id} class="card">
          <header>
            <Parties task={job} team={team} />
            <small>
              <TaskState task={job} />
              <Time at={job.created_at} />
            </small>
          </header>
          <a class="job-title" href={jobLink(job.id)} dir="auto">
            {job.preview || 'A request with no text'}
          </a>
          <small class="facts">
            <span>
              {counted(job.tasks, 'task')}
              {job.tasks > 1 && job.open_tasks > 0 && `, ${job.open_tasks} open`}
            </span>
            <Elapsed from={job.created_at} to={job.ended_at} />
            <span>{spend(job)}</span>
          </small>
        </article>
      ))}
      {jobs.data?.length === limit && limit < MOST && (
        <button type="button" onClick={() => setLimit(limit + PAGE)}>
          Show earlier jobs
        </button>
      )}
    </Page>
  );
}
