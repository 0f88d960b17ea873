import type { VNode } from 'preact';
import { useConnection } from '../hub/connection.js';
import { useQuery } from '../hub/use-query.js';
import { ActionButton } from '../parts/action-button.js';
import { Field, Form } from '../parts/form.js';
import { Failure } from '../parts/notices.js';
import { Text } from '../parts/text.js';
import { Entry, List, type TabProps } from './tab.js';

export function Plugins({ agent: { id } }: TabProps): VNode {
  const { api } = useConnection();
  const params = { id };
  const installed = useQuery(id, { load: () => api.plugins.list({ params }) });
  const available = useQuery(id, { load: () => api.plugins.available({ params }) });
  const install = async (source: string): Promise<string> => {
    const { plugin, warnings = [] } = await api.plugins.install({ params, body: { source } });
    installed.reload();
    return [`Installed ${plugin}.`, ...warnings].join('\n');
  };
  const isOffered = ({ name }: { name: string }): boolean =>
    installed.data?.every((plugin) => plugin.name !== name) ?? false;

  return (
    <>
      <List of={installed} none="It has no plugins.">
        {({ name, version, description, supported_on_runtime, warnings = [] }) => (
          <Entry
            key={name}
            title={name}
            facts={`${version} installed${supported_on_runtime === false ? ', but not for this runtime' : ''}`}
            actions={
              <ActionButton
                label="Uninstall"
                subject={name}
                warning={{
                  question: `Uninstall ${name}?`,
                  consequence: 'The agent loses its skills and rules.',
                }}
                action={() =>
                  api.plugins.uninstall({ params: { id, name } }).finally(installed.reload)
                }
              />
            }
          >
            <Text text={[description, ...warnings].join('\n').trim()} />
          </Entry>
        )}
      </List>
      <Failure error={available.error} retry={available.reload} />
      {available.data?.filter(isOffered).map(({ name, version, description }) => (
        <Entry
          key={name}
          title={name}
          facts={`${version} available`}
          actions={<ActionButton label="Install" subject={name} action={() => install(name)} />}
        >
          <Text text={description} />
        </Entry>
      ))}
      <Form
        title="Install from a source"
        submitLabel="Install"
        onSubmit={(entries) => install(entries.text('source'))}
      >
        <Field label="Source" name="source" required placeholder="github://owner/repo#ref" />
      </Form>
    </>
  );
}
