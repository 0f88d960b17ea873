import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { ActivityPage } from '../activity/activity-page.js';
import { AddAgentPage } from '../add-agent/add-agent-page.js';
import { ApprovalsPage } from '../approvals/approvals-page.js';
import { ChatPage } from '../chat/chat-page.js';
import { useOutbox } from '../chat/use-outbox.js';
import { useUnread } from '../chat/use-unread.js';
import { useConnection } from '../hub/connection.js';
import { useQuery } from '../hub/use-query.js';
import { MemoriesPage } from '../memories/memories-page.js';
import { Empty, Progress } from '../parts/notices.js';
import type { Team } from '../team/agent.js';
import { TeamTree } from '../team/team-tree.js';
import { Masthead, Navigation } from './navigation.js';

export function Shell({ fragment, onSignOut }: { fragment: string; onSignOut: () => void }): VNode {
  const [, view = '', openId] = fragment.split('/');
  const connection = useConnection();
  const { api } = connection;
  const [isLive, setLive] = useState<boolean>();
  const main = useRef<HTMLElement>(null);
  const outbox = useOutbox();
  const unread = useUnread(openId);
  const team = useQuery('team', {
    load: () => api.workspaces.list(),
    isAffectedBy: ({ event }) => /^(WORKSPACE|TASK|AGENT_CARD)_/.test(event),
  });
  const approvals = useQuery('approvals', {
    load: () => api.approvals.pending(),
    isAffectedBy: ({ event }) => /^(APPROVAL_|WORKSPACE_REMOVED)/.test(event),
  });
  const waiting = approvals.data?.length ?? 0;

  useEffect(() => {
    const left = new AbortController();
    void connection.follow(left.signal, setLive);
    return () => left.abort();
  }, [connection]);
  useEffect(() => {
    const count = waiting + unread.size;
    document.title = count > 0 ? `(${count}) Ligand` : 'Ligand';
  }, [waiting, unread.size]);
  useEffect(() => {
    if (view && !main.current?.contains(document.activeElement)) main.current?.focus();
    main.current?.scrollTo(0, 0);
  }, [fragment]);

  const page = (agents: Team): VNode => {
    if (view === 'approvals') return <ApprovalsPage team={agents} approvals={approvals} />;
    if (view === 'memories') return <MemoriesPage team={agents} />;
    if (view === 'add') return <AddAgentPage team={agents} onAdded={team.reload} />;
    if (view !== 'chat') return <ActivityPage team={agents} />;
    const agent = agents.find(({ id }) => id === openId);
    if (agent) return <ChatPage key={agent.id} agent={agent} outbox={outbox} />;
    return (
      <Empty icon="team" title="This agent is not on the team">
        It may have been removed. Choose another one.
      </Empty>
    );
  };

  return (
    <div class="shell" data-view={view || 'team'}>
      <Masthead isLive={isLive} onSignOut={onSignOut} />
      <Navigation view={view} waiting={waiting} unread={unread.size} />
      <aside aria-label="Team">
        <h2>Team</h2>
        <Progress of={team} />
        {team.data && <TeamTree team={team.data} openId={openId} unread={unread} />}
        {team.data?.length === 0 && (
          <p class="muted">
            No agents yet. <a href="#/add">Add the first one</a>.
          </p>
        )}
      </aside>
      <main ref={main} tabIndex={-1}>
        {team.data ? page(team.data) : <Progress of={team} />}
      </main>
    </div>
  );
}
