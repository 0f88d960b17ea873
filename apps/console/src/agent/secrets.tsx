import type { VNode } from 'preact';
import { useConnection } from '../hub/connection.js';
import { useQuery } from '../hub/use-query.js';
import { ActionButton } from '../parts/action-button.js';
import { Disclosure } from '../parts/disclosure.js';
import { Field, Form, type Entries } from '../parts/form.js';
import { Time } from '../parts/text.js';
import { Entry, List, type TabProps } from './tab.js';

export function Secrets({ agent: { id } }: TabProps): VNode {
  const { api } = useConnection();
  const secrets = useQuery(id, { load: () => api.secrets.list({ params: { id } }) });
  const set = (key: string, entries: Entries): Promise<unknown> =>
    api.secrets
      .set({ params: { id }, body: { key, value: entries.text('value') } })
      .finally(secrets.reload);
  const add = async (entries: Entries): Promise<void> => {
    const name = entries.text('key');
    if (secrets.data?.some(({ key, scope }) => key === name && scope !== 'global'))
      throw new Error(`${name} is set already. Choose Replace in its card.`);
    await set(name, entries);
  };
  // Not a password field, which would drop the line ends of a key in PEM.
  const value = (
    <div class="masked">
      <Field label="Value" name="value" rows={1} required hint="It is never shown again." />
    </div>
  );

  return (
    <>
      <List of={secrets} none="It has no secrets.">
        {({ key, scope, updated_at }) =>
          scope === 'global' ? (
            <Entry key={`global ${key}`} title={key} facts="Shared by every agent" />
          ) : (
            <Entry
              key={key}
              title={key}
              facts={<Time at={updated_at} />}
              actions={
                <ActionButton
                  label="Delete"
                  subject={key}
                  warning={{
                    question: `Delete ${key}?`,
                    consequence: 'Its value cannot be brought back.',
                  }}
                  action={() => api.secrets.remove({ params: { id, key } }).finally(secrets.reload)}
                />
              }
            >
              <Disclosure summary="Replace">
                <Form
                  submitLabel="Replace"
                  onSubmit={(entries) => set(key, entries).then(() => 'Replaced.')}
                >
                  {value}
                </Form>
              </Disclosure>
            </Entry>
          )
        }
      </List>
      <Form title="New secret" submitLabel="Add secret" onSubmit={add}>
        <Field label="Name" name="key" required placeholder="Such as GITHUB_TOKEN" />
        {value}
      </Form>
    </>
  );
}
