import type { MemoryScope, ScopedMemory } from '@ligand/contracts';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useConnection } from '../hub/connection.js';
import { useQuery } from '../hub/use-query.js';
import { ActionButton } from '../parts/action-button.js';
import { Disclosure } from '../parts/disclosure.js';
import { Field, Form, type Entries } from '../parts/form.js';
import { Empty, Progress } from '../parts/notices.js';
import { Page } from '../parts/page.js';
import { Text, Time } from '../parts/text.js';
import { AgentLink, AgentSelect, type Team } from '../team/agent.js';

const READERS: Record<string, string> = { LOCAL: 'private', TEAM: 'team', GLOBAL: 'organisation' };

/** A GLOBAL memory comes with a label for models, which says what the card does. */
const contentOf = ({ scope, content }: ScopedMemory): string =>
  scope === 'GLOBAL' ? content.replace(/^\[MEMORY [^\]]*\]: /, '') : content;

export function MemoriesPage({ team, agentId = '' }: { team: Team; agentId?: string }): VNode {
  const { api } = useConnection();
  const [typed, setTyped] = useState('');
  const [words, setWords] = useState('');
  const [authorId, setAuthorId] = useState(agentId);
  const found = useQuery(`${authorId} ${words}`, {
    load: () =>
      api.memories.searchAll({
        query: { q: words || undefined, workspace_id: authorId || undefined },
      }),
  });
  const submit = (event: Event): void => {
    event.preventDefault();
    if (typed.trim() === words) found.reload();
    setWords(typed.trim());
  };
  const add = async (entries: Entries): Promise<string> => {
    const { redacted = [] } = await api.memories.commit({
      params: { id: entries.text('author') },
      body: { content: entries.text('content'), scope: entries.text('scope') as MemoryScope },
    });
    found.reload();
    return redacted.length > 0 ? `Saved, without its secrets: ${redacted.join(', ')}.` : 'Saved.';
  };
  const remove = ({ workspace_id: id, id: memoryId }: ScopedMemory): Promise<unknown> =>
    api.memories.remove({ params: { id, memoryId } }).finally(found.reload);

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
          placeholder="Ask a question, or give keywords"
          value={typed}
          onInput={(event) => setTyped(event.currentTarget.value)}
        />
        <button class="primary">Search</button>
      </form>
      <Disclosure summary="Add a memory">
        <Form title="New memory" submitLabel="Add memory" onSubmit={add}>
          <Field label="What to remember" name="content" rows={3} required />
          <Field
            label="For agent"
            name="author"
            required
            initial={authorId}
            options={team.map(({ id, name }) => [id, name])}
          />
          <Field
            label="Readers"
            name="scope"
            options={Object.entries(READERS)}
            hint="Only an agent at the top level can save for the organisation."
          />
        </Form>
      </Disclosure>
      <Progress of={found} />
      {found.data?.length === 0 && (
        <Empty icon="memories" title={words ? 'No memory matches' : 'No memories yet'}>
          {words
            ? `Searched ${authorId ? "this agent's" : "every agent's"} memories for “${words}”. Try other words.`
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
          <footer class="row wrapped">
            <ActionButton
              label="Delete"
              warning={{
                question: 'Delete this memory?',
                consequence: 'No agent can recall it again.',
              }}
              action={() => remove(memory)}
            />
          </footer>
        </article>
      ))}
    </Page>
  );
}
