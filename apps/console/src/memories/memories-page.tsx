import type { ScopedMemory } from '@ligand/contracts';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useConnection } from '../hub/connection.js';
import { newestFirst, readEach } from '../hub/read-each.js';
import { useQuery } from '../hub/use-query.js';
import { Empty, Progress } from '../parts/notices.js';
import { Page } from '../parts/page.js';
import { Text, Time } from '../parts/text.js';
import { AgentLink, AgentSelect, type Team } from '../team/agent.js';

const MOST_SHOWN = 100;
const READERS: Record<string, string> = { LOCAL: 'private', TEAM: 'team', GLOBAL: 'everyone' };

/** A GLOBAL memory comes with a label for models, which says what the card does. */
const contentOf = ({ scope, content }: ScopedMemory): string =>
  scope === 'GLOBAL' ? content.replace(/^\[MEMORY [^\]]*\]: /, '') : content;

const bestFirst = (one: ScopedMemory, other: ScopedMemory): number =>
  (other.similarity_score ?? 0) - (one.similarity_score ?? 0) || newestFirst(one, other);

export function MemoriesPage({ team }: { team: Team }): VNode {
  const { api } = useConnection();
  const [typed, setTyped] = useState('');
  const [words, setWords] = useState('');
  const [authorId, setAuthorId] = useState('');
  const found = useQuery(`${authorId} ${words}`, {
    async load() {
      const authors = authorId ? [authorId] : team.map(({ id }) => id);
      const query = { q: words || undefined };
      const lists = await readEach(authors, (id) => api.memories.search({ params: { id }, query }));
      return [...lists.values()].flat().sort(bestFirst).slice(0, MOST_SHOWN);
    },
  });
  const submit = (event: Event): void => {
    event.preventDefault();
    if (typed.trim() === words) found.reload();
    setWords(typed.trim());
  };

  return (
    <Page
      title="Memories"
      about="What agents have saved, for themselves and for others."
      tools={
        <AgentSelect
          team={team}
          label="Author"
          none="All agents"
          value={authorId}
          onChange={setAuthorId}
        />
      }
    >
      <form class="row" role="search" onSubmit={submit}>
        <input
          type="search"
          aria-label="Search memories"
          placeholder="Search memories"
          value={typed}
          onInput={(event) => setTyped(event.currentTarget.value)}
        />
        <button class="primary">Search</button>
      </form>
      <Progress of={found} />
      {found.data?.length === 0 && (
        <Empty icon="memories" title={words ? 'No memory matches' : 'No memories yet'}>
          {words
            ? 'Try fewer words, or other ones.'
            : 'Ask an agent to remember something, and it appears here.'}
        </Empty>
      )}
      {found.data?.map((memory) => (
        <article key={memory.id} class="card">
          <header>
            <AgentLink team={team} id={memory.workspace_id} />
            <span class="tag" title={`Scope: ${memory.scope}`}>
              {READERS[memory.scope] ?? memory.scope}
            </span>
            <small>
              <Time at={memory.created_at} />
            </small>
          </header>
          <Text text={contentOf(memory)} />
        </article>
      ))}
    </Page>
  );
}
