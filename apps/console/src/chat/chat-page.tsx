import type { Activity, ListedWorkspace } from '@ligand/contracts';
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Needs } from '../attention/use-attention.js';
import { useConnection } from '../hub/connection.js';
import { useQuery } from '../hub/use-query.js';
import { Markdown } from '../markdown/markdown.js';
import { FileList } from '../parts/file-list.js';
import { agentLink, jobLink } from '../parts/links.js';
import { Empty, Failure, Progress } from '../parts/notices.js';
import { Status, Text, Time } from '../parts/text.js';
import { Avatar } from '../team/agent.js';
import { Composer } from './composer.js';
import { turnsOf, type Turn } from './turns.js';
import type { Outbox, Outgoing } from './use-outbox.js';

const PAGE_ROWS = 50;
const FOLD_AFTER = 4000;

interface Props {
  agent: ListedWorkspace;
  outbox: Outbox;
  needs: Needs;
}

export function ChatPage({ agent, outbox, needs }: Props): VNode {
  const { id, name, status, role, current_task } = agent;
  const { api } = useConnection();
  const [wanted, setWanted] = useState(PAGE_ROWS);
  const log = useQuery(`${wanted}`, {
    async load() {
      const query = { type: 'a2a_receive', source: 'canvas', limit: PAGE_ROWS } as const;
      const rows: Activity[] = [];
      for await (const row of api.activity.list.all({ params: { id }, query }))
        if (rows.push(row) === wanted) break;
      return rows.reverse();
    },
    isAffectedBy: ({ workspace_id, event }) => workspace_id === id && event !== 'TRANSCRIPT_LINE',
  });

  const turns = log.data?.flatMap(turnsOf) ?? [];
  const outgoing = outbox.messages.filter(({ agentId }) => agentId === id);
  const isLogged = ({ messageId }: Outgoing): boolean =>
    turns.some((turn) => turn.messageId === messageId);
  const failedIds = outgoing.filter(({ error }) => error).map(({ messageId }) => messageId);
  const sent = outgoing.filter(({ isSent }) => isSent);
  useEffect(() => {
    if (sent.length > 0) log.reload();
  }, [sent.length]);
  useEffect(() => sent.filter(isLogged).forEach(outbox.drop), [log.data]);
  useEffect(() => {
    const through = log.data?.at(-1)?.id;
    const markSeen = (): void => {
      // If this fails, the messages are only kept for longer.
      if (through && !document.hidden)
        api.activity.markSeen({ params: { id }, body: { through } }).then(
          ({ count }) => count > 0 && needs.query.reload(),
          () => undefined,
        );
    };
    markSeen();
    document.addEventListener('visibilitychange', markSeen);
    return () => document.removeEventListener('visibilitychange', markSeen);
  }, [log.data]);

  return (
    <div class="chat">
      <header>
        <Avatar name={name} />
        <div>
          <h1>{name}</h1>
          <p class={current_task ? 'task' : 'muted'}>{current_task || role}</p>
        </div>
        <Status of={status} />
        <a class="button" href={agentLink(id)}>
          Manage
        </a>
      </header>
      <div class="scroller" tabIndex={0} role="log" aria-label={`Chat with ${name}`}>
        <div class="turns">
          {log.data?.length === wanted && (
            <button type="button" onClick={() => setWanted(wanted + PAGE_ROWS)}>
              Show earlier messages
            </button>
          )}
          {log.data && turns.length + outgoing.length === 0 && (
            <Empty icon="chat" title="No messages yet">
              Ask {name} something, or send it a file. Its answers appear here.
            </Empty>
          )}
          {turns
            .filter(({ messageId = '' }) => !failedIds.includes(messageId))
            .map((turn) => (
              <Bubble key={turn.key} turn={turn} agent={agent} />
            ))}
          {outgoing
            .filter((message) => message.error !== undefined || !isLogged(message))
            .map((message) => (
              <Unsent key={message.messageId} message={message} outbox={outbox} />
            ))}
          <Progress of={log} />
        </div>
      </div>
      {agent.delivery_mode === 'poll' && ['offline', 'awaiting_agent'].includes(status) && (
        <p class="aside">This agent is not connected. Messages wait in its inbox until it is.</p>
      )}
      {needs.approvals.some(({ workspace_id }) => workspace_id === id) && (
        <p class="aside">
          {name} is waiting for your approval. <a href="#/attention">See the request</a>
        </p>
      )}
      <Composer
        agent={agent}
        outbox={outbox}
        questionId={needs.questions.findLast(({ target_id }) => target_id === id)?.id}
      />
    </div>
  );
}

function Bubble({ turn, agent }: { turn: Turn; agent: ListedWorkspace }): VNode {
  return (
    <article
      class="turn"
      data-from={turn.from}
      aria-label={turn.from === 'user' ? `To ${agent.name}` : `From ${turn.sender ?? agent.name}`}
    >
      <div class="bubble">
        {turn.sender && <span class="tag">{turn.sender}</span>}
        {turn.from === 'agent' ? (
          <Markdown text={turn.text} />
        ) : (
          <Text text={turn.text} most={FOLD_AFTER} />
        )}
        <FileList files={turn.files} ownerId={agent.id} />
      </div>
      <small>
        <Time at={turn.at} />
        {turn.isAwaitingAnswer && ' · waiting for the answer'}
        {turn.taskId && (
          <>
            {' · '}
            <a href={jobLink(turn.taskId)}>See the job</a>
          </>
        )}
      </small>
      {turn.failure && <p class="failure text">{turn.failure}</p>}
    </article>
  );
}

function Unsent({ message, outbox }: { message: Outgoing; outbox: Outbox }): VNode {
  return (
    <article class="turn" data-from="user">
      <div class="bubble">
        <Text
          text={[message.text, ...message.files.map(({ name }) => name)].join('\n').trim()}
          most={FOLD_AFTER}
        />
      </div>
      <Failure error={message.error} retry={() => outbox.retry(message)} />
      {message.error === undefined ? (
        <small>Sending…</small>
      ) : (
        <button type="button" class="link" onClick={() => outbox.drop(message)}>
          Dismiss
        </button>
      )}
    </article>
  );
}
