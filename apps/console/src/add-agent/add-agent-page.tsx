import { createPollingWorkspace, type McpEntry } from '@ligand/host-setup/internal';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useConnection } from '../hub/connection.js';
import { useAction } from '../hub/use-action.js';
import { Failure } from '../parts/notices.js';
import { Page } from '../parts/page.js';
import { Status } from '../parts/text.js';
import { AgentLink, AgentSelect, checkNameIsFree, type Team } from '../team/agent.js';
import { ImportTeam } from './import-team.js';
import { prepareSetup, Setup } from './setup.js';

export function AddAgentPage({ team, onAdded }: { team: Team; onAdded: () => void }): VNode {
  const { api } = useConnection();
  const { run, isBusy, error } = useAction();
  const [name, setName] = useState('');
  const [role, setRole] = useState('');
  const [parentId, setParentId] = useState('');
  const [added, setAdded] = useState<{ id: string; entry: McpEntry }>();

  const add = async (): Promise<void> => {
    const fields = {
      name: name.trim(),
      role: role.trim() || undefined,
      parent_id: parentId || undefined,
    };
    checkNameIsFree(team, fields.name);
    setAdded(await prepareSetup(api, fields.name, () => createPollingWorkspace(api, fields)));
    setName('');
    setRole('');
    onAdded();
  };
  const submit = (event: Event): void => {
    event.preventDefault();
    run(add);
  };

  if (added) {
    const agent = team.find(({ id }) => id === added.id);
    return (
      <Page
        title="Connect your agent"
        about="Its token is shown only now. Keep it out of version control."
        tools={
          <button type="button" onClick={() => setAdded(undefined)}>
            Add another
          </button>
        }
      >
        <section class="card">
          {agent && (
            <header>
              <AgentLink team={team} id={agent.id} />
              <Status of={agent.status} />
            </header>
          )}
          <Setup entry={added.entry} />
        </section>
      </Page>
    );
  }
  return (
    <Page
      title="Add an agent"
      about="You get a set-up to paste into Claude Code, Codex or another host."
    >
      <form class="card" onSubmit={submit}>
        <label>
          Name
          <input
            required
            placeholder="Such as reviewer"
            value={name}
            onInput={(event) => setName(event.currentTarget.value)}
          />
        </label>
        <label>
          Role
          <input
            placeholder="What it does"
            value={role}
            onInput={(event) => setRole(event.currentTarget.value)}
          />
          <small>Optional. Peers choose whom to ask by this.</small>
        </label>
        <label>
          Parent
          <AgentSelect
            team={team}
            label="Parent"
            none="None: the top level"
            value={parentId}
            onChange={setParentId}
          />
          <small>An agent reaches its parent, its siblings and its children.</small>
        </label>
        <Failure error={error} />
        <div class="row">
          <button class="primary" aria-busy={isBusy}>
            Add agent
          </button>
        </div>
      </form>
      <ImportTeam onImported={onAdded} />
    </Page>
  );
}
