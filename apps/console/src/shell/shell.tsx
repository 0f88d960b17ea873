import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { ActivityPage } from '../activity/activity-page.js';
import { AddAgentPage } from '../add-agent/add-agent-page.js';
import { AgentPage } from '../agent/agent-page.js';
import { AttentionPage } from '../attention/attention-page.js';
import { useAttention } from '../attention/use-attention.js';
import { ChatPage } from '../chat/chat-page.js';
import { useOutbox } from '../chat/use-outbox.js';
import { useConnection } from '../hub/connection.js';
import { useQuery } from '../hub/use-query.js';
import { JobPage } from '../jobs/job-page.js';
import { JobsPage } from '../jobs/jobs-page.js';
import { MemoriesPage } from '../memories/memories-page.js';
import { Empty, Progress } from '../parts/notices.js';
import type { Team } from '../team/agent.js';
import { OrgChart } from '../team/org-chart.js';
import { TeamTree } from '../team/team-tree.js';
import { Masthead, Navigation } from './navigation.js';

export function Shell({ fragment, onSignOut }: { fragment: string; onSignOut: () => void }): VNode {
  const [, named, openId, tab] = fragment.split('/');
  // Bookmarks may have the address of the page that held only approvals.
  const view = named === 'approvals' ? 'attention' : named || 'team';
  const connection = useConnection();
  const [isLive, setLive] = useState<boolean>();
  const main = useRef<HTMLElement>(null);
  const outbox = useOutbox();
  const team = useQuery('team', {
    load: () => connection.api.workspaces.list(),
    isAffectedBy: ({ event }) =>
      /^(WORKSPACE_|TASK_UPDATED|AGENT_CARD_|USAGE_|BUDGET_)/.test(event),
  });
  const needs = useAttention(team.data ?? []);

  useEffect(() => {
    const left = new AbortController();
    void connection.follow(left.signal, setLive);
    return () => left.abort();
  }, [connection]);
  useEffect(() => {
    document.title = needs.total > 0 ? `(${needs.total}) Ligand` : 'Ligand';
  }, [needs.total]);
  useEffect(() => {
    if (named && !main.current?.contains(document.activeElement)) main.current?.focus();
    main.current?.scrollTo(0, 0);
  }, [fragment]);

  const page = (agents: Team): VNode => {
    if (view === 'attention') return <AttentionPage team={agents} needs={needs} />;
    if (view === 'chart') return <OrgChart team={agents} counts={needs.counts} />;
    if (view === 'activity') return <ActivityPage team={agents} />;
    if (view === 'memories') return <MemoriesPage key={openId} team={agents} agentId={openId} />;
    if (view === 'add') return <AddAgentPage team={agents} onAdded={team.reload} />;
    if (view === 'jobs' && openId)
      return <JobPage key={openId} taskId={openId} team={agents} needs={needs} />;
    if (view !== 'chat' && view !== 'agent') return <JobsPage team={agents} />;
    const agent = agents.find(({ id }) => id === openId);
    if (!agent) {
      return (
        <Empty icon="team" title="This agent is not on the team" isPage>
          It may have been removed. Choose another one.
        </Empty>
      );
    }
    if (view === 'chat') return <ChatPage key={agent.id} {...{ agent, outbox, needs }} />;
    return <AgentPage key={agent.id} {...{ agent, tab }} team={agents} onChanged={team.reload} />;
  };

  return (
    <div class="shell" data-view={view}>
      <Masthead isLive={isLive} onSignOut={onSignOut} />
      <Navigation view={view} waiting={needs.total} />
      <aside aria-label="Team">
        <header>
          <h2>Team</h2>
          <a href="#/add">Add agent</a>
        </header>
        <Progress of={team} />
        {team.data && <TeamTree team={team.data} openId={openId} counts={needs.counts} />}
        {team.data?.length === 0 && <p class="muted">No agents yet.</p>}
      </aside>
      <main ref={main} tabIndex={-1}>
        {team.data ? page(team.data) : <Progress of={team} />}
      </main>
    </div>
  );
}
