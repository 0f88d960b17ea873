import type { Activity } from '@ligand/contracts';
import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { useConnection } from '../hub/connection.js';
import { readEach } from '../hub/read-each.js';
import { useQuery } from '../hub/use-query.js';
import { Icon } from '../parts/icon.js';
import { Empty, Progress } from '../parts/notices.js';
import { Page } from '../parts/page.js';
import { Status, Text, Time } from '../parts/text.js';
import { AgentLink, AgentSelect, type Team } from '../team/agent.js';
import { exchangesIn, type Exchange } from './exchanges.js';

const ROWS_OF_A_KIND = 50;
const MOST_SHOWN = 100;

export function ActivityPage({ team }: { team: Team }): VNode {
  const { api } = useConnection();
  const [agentId, setAgentId] = useState('');
  const ids = team.map(({ id }) => id);
  const logs = useMemo(() => new Map<string, Activity[]>(), [ids.join()]);
  const readLog = async (id: string): Promise<Activity[]> => {
    const read = (type: string): Promise<Activity[]> =>
      api.activity.list({
        params: { id },
        query: { type, source: 'agent', limit: ROWS_OF_A_KIND },
      });
    return [...(await read('a2a_receive')), ...(await read('delegation'))];
  };
  const feed = useQuery(ids.join(), {
    async load(changed) {
      const stale = ids.filter((id) => !changed || changed.has(id) || !logs.has(id));
      for (const [id, rows] of await readEach(stale, readLog)) logs.set(id, rows);
      return exchangesIn([...logs.values()].flat());
    },
    isAffectedBy: ({ event }) => /^(ACTIVITY|DELEGATION|A2A)_/.test(event),
  });
  const shown = feed.data?.filter(
    ({ fromId, toId }) => !agentId || [fromId, toId].includes(agentId),
  );

  if (team.length === 0) {
    return (
      <Empty icon="team" title="Your team starts here">
        <a href="#/add">Add an agent</a>, and paste its set-up into Claude Code, Cursor or Codex.
      </Empty>
    );
  }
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
      {shown?.length === 0 && (
        <Empty icon="activity" title="Nothing between agents yet">
          Open a chat, and ask an agent to delegate a task to one of its peers.
        </Empty>
      )}
      {shown?.slice(0, MOST_SHOWN).map((exchange) => (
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
      <Text text={text} most={240} />
      {answer && (
        <blockquote aria-label="Answer">
          <Icon name="to" />
          <Text text={answer} />
        </blockquote>
      )}
      {failure && <p class="failure text">{failure}</p>}
    </article>
  );
}
