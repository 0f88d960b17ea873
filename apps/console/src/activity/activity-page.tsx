import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useConnection } from '../hub/connection.js';
import { useQuery } from '../hub/use-query.js';
import { Answer } from '../jobs/task-card.js';
import { Empty, Progress } from '../parts/notices.js';
import { Page } from '../parts/page.js';
import { Status, Text, Time } from '../parts/text.js';
import { AgentLink, AgentSelect, type Team } from '../team/agent.js';
import { exchangesIn, type Exchange } from './exchanges.js';

const MOST_SHOWN = 100;

export function ActivityPage({ team }: { team: Team }): VNode {
  const { api } = useConnection();
  const [agentId, setAgentId] = useState('');
  const feed = useQuery(agentId, {
    load: async () =>
      exchangesIn(await api.console.activity({ query: { workspace_id: agentId || undefined } })),
    isAffectedBy: ({ event }) => /^(ACTIVITY|DELEGATION|A2A)_/.test(event),
  });

  return (
    <Page
      title="Activity"
      about="Messages and delegations between agents, newest first."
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
      <Progress of={feed} />
      {feed.data?.length === 0 && (
        <Empty icon="activity" title="Nothing between agents yet">
          Open a chat, and ask an agent to delegate a task to one of its peers.
        </Empty>
      )}
      {feed.data?.slice(0, MOST_SHOWN).map((exchange) => (
        <ExchangeCard key={exchange.id} exchange={exchange} team={team} />
      ))}
    </Page>
  );
}

function ExchangeCard({ exchange, team }: { exchange: Exchange; team: Team }): VNode {
  const { kind, fromId, toId, created_at, text, status, answer, failure } = exchange;
  return (
    <article class="card">
      <header>
        <AgentLink team={team} id={fromId} />
        <span class="muted">{kind === 'delegation' ? 'delegated to' : 'wrote to'}</span>
        <AgentLink team={team} id={toId} />
        <small>
          {status && <Status of={status} />}
          <Time at={created_at} />
        </small>
      </header>
      <Text text={text || 'This has no text, or is too long to show here.'} most={240} />
      <Answer text={answer ?? ''} />
      {failure && <p class="failure text">{failure}</p>}
    </article>
  );
}
