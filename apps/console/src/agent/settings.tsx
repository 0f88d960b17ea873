import type { McpEntry } from '@ligand/host-setup/internal';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { prepareSetup, Setup } from '../add-agent/setup.js';
import { useConnection } from '../hub/connection.js';
import { CodeBlock } from '../markdown/code-block.js';
import { ActionButton } from '../parts/action-button.js';
import { Field, Form, type Entries } from '../parts/form.js';
import { counted } from '../parts/format.js';
import { saveFile } from '../parts/save-file.js';
import { agentsBelow, checkNameIsFree } from '../team/agent.js';
import { Entry, type TabProps } from './tab.js';

export function Settings({ agent, team, onChanged }: TabProps): VNode {
  const { api } = useConnection();
  const [setup, setSetup] = useState<{ token: string; entry: McpEntry }>();
  const { id, name, role, parent_id } = agent;
  const params = { id };
  const below = agentsBelow(team, id);
  const others = team.filter((other) => other.id !== id);
  const parents = others.filter((other) => !below.includes(other));
  const whole = below.length > 0 ? `${name} and ${counted(below.length, 'agent')} under it` : name;

  const save = async (entries: Entries): Promise<void> => {
    // Only what has changed, so that an agent whose name breaks a rule can still be moved.
    const changed = <Value,>(value: Value, old: Value): Value | undefined =>
      value === old ? undefined : value;
    const body = {
      name: changed(entries.text('name'), name),
      role: changed(entries.text('role') || null, role),
      parent_id: changed(entries.text('parent') || null, parent_id),
    };
    if (body.name) checkNameIsFree(others, body.name);
    await api.workspaces.update({ params, body }).finally(onChanged);
  };
  const rotate = async (): Promise<{ id: string; token: string }> => ({
    id,
    token: (await api.tokens.rotate({ params })).connection.auth_token,
  });
  const exportTeam = async (): Promise<void> =>
    saveFile(`${name}.bundle.json`, JSON.stringify(await api.bundles.export({ params }), null, 2));
  const remove = async (): Promise<void> => {
    await api.workspaces.remove({ params, query: { confirm: below.length > 0 } });
    location.hash = '#/team';
    onChanged();
  };

  return (
    <>
      <Form title="Identity" submitLabel="Save" isEdit onSubmit={save}>
        <Field label="Name" name="name" initial={name} required />
        <Field label="Role" name="role" initial={role} hint="Peers choose whom to ask by this." />
        <Field
          label="Parent"
          name="parent"
          initial={parent_id ?? ''}
          options={[
            ['', 'None: the top level'],
            ...parents.map((one) => [one.id, one.name] as const),
          ]}
          hint="An agent reaches its parent, its siblings and its children."
        />
      </Form>
      <Entry
        title="Token and set-up"
        facts="A new token replaces the old ones, and is shown once."
        actions={
          <ActionButton
            label="New token"
            warning={{
              question: `Replace the tokens of ${name}?`,
              consequence: 'It is locked out until you give it the new set-up.',
            }}
            action={async () => setSetup(await prepareSetup(api, name, rotate))}
          />
        }
      >
        {setup && <CodeBlock caption="The token" text={setup.token} />}
        {setup && <Setup entry={setup.entry} />}
      </Entry>
      <Entry
        title="Export"
        facts={`Saves ${whole} as a file, without the values of secrets.`}
        actions={<ActionButton label="Export" action={exportTeam} />}
      />
      <Entry
        title="Remove"
        facts={`Takes ${whole} off the team.`}
        actions={
          <ActionButton
            label="Remove"
            warning={{
              question: `Remove ${whole}?`,
              consequence: 'Tokens stop working, and open tasks end. This cannot be undone.',
            }}
            action={remove}
          />
        }
      />
    </>
  );
}
