import type { Channel, ChannelType, PlatformContract, RouteOutput } from '@ligand/contracts';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useConnection } from '../hub/connection.js';
import { useQuery } from '../hub/use-query.js';
import { ActionButton } from '../parts/action-button.js';
import { Disclosure } from '../parts/disclosure.js';
import { Field, Form, type Entries } from '../parts/form.js';
import { counted } from '../parts/format.js';
import { Progress } from '../parts/notices.js';
import { Entry, List, type TabProps } from './tab.js';

type Adapter = RouteOutput<PlatformContract['channels']['adapters']>[number];

export function Channels({ agent: { id } }: TabProps): VNode {
  const { api } = useConnection();
  const adapters = useQuery('adapters', { load: () => api.channels.adapters() });
  const channels = useQuery(id, {
    load: () => api.channels.list({ params: { id } }),
    isAffectedBy: ({ event, workspace_id }) => event === 'CHANNEL_MESSAGE' && workspace_id === id,
  });
  const add = (adapter: Adapter, entries: Entries): Promise<unknown> => {
    const body = { channel_type: adapter.type as ChannelType, ...settingsOf(adapter, entries) };
    return api.channels.create({ params: { id }, body }).finally(channels.reload);
  };
  const isFree = ({ type }: Adapter): boolean =>
    channels.data?.every(({ channel_type }) => channel_type !== type) ?? false;

  return (
    <>
      <List of={channels} none="It is in no chat.">
        {(channel) => (
          <ChannelEntry
            key={channel.id}
            channel={channel}
            adapter={adapters.data?.find(({ type }) => type === channel.channel_type)}
            onChanged={channels.reload}
          />
        )}
      </List>
      <Progress of={adapters} />
      {adapters.data?.filter(isFree).map((adapter) => (
        <Disclosure key={adapter.type} summary={`Connect ${adapter.display_name}`}>
          <Form
            title={adapter.display_name}
            submitLabel="Connect"
            onSubmit={(entries) => add(adapter, entries)}
          >
            <ChannelFields adapter={adapter} />
          </Form>
        </Disclosure>
      ))}
    </>
  );
}

function ChannelEntry({
  channel,
  adapter,
  onChanged,
}: {
  channel: Channel;
  adapter?: Adapter;
  onChanged: () => void;
}): VNode {
  const { channels } = useConnection().api;
  const [outcome, setOutcome] = useState('');
  const { enabled, message_count, last_error, last_ignored } = channel;
  const params = { id: channel.workspace_id, channelId: channel.id };
  const subject = adapter?.display_name ?? channel.channel_type;
  return (
    <Entry
      title={subject}
      facts={
        <>
          <span>{enabled ? 'turned on' : 'turned off'}</span>
          <span>{counted(message_count, 'message')}</span>
          <span role="status">{outcome}</span>
        </>
      }
      actions={
        <>
          <ActionButton
            label="Test"
            subject={subject}
            action={async () => setOutcome((await channels.test({ params })).message)}
          />
          <ActionButton
            label={enabled ? 'Turn off' : 'Turn on'}
            subject={subject}
            action={() =>
              channels.update({ params, body: { enabled: !enabled } }).finally(onChanged)
            }
          />
          <ActionButton
            label="Delete"
            subject={subject}
            warning={{
              question: `Disconnect ${subject}?`,
              consequence: 'Its settings and tokens are deleted.',
            }}
            action={() => channels.remove({ params }).finally(onChanged)}
          />
        </>
      }
    >
      {last_error && <p class="failure text">{last_error}</p>}
      {last_ignored && <p class="muted text">{last_ignored}</p>}
      {adapter && (
        <Disclosure summary="Edit">
          <Form
            submitLabel="Save"
            isEdit
            onSubmit={(entries) =>
              channels
                .update({ params, body: settingsOf(adapter, entries, channel) })
                .finally(onChanged)
            }
          >
            <ChannelFields adapter={adapter} channel={channel} />
          </Form>
        </Disclosure>
      )}
    </Entry>
  );
}

/** An update replaces the whole configuration, so keys that have no field are carried over. */
function settingsOf(
  { config_schema }: Adapter,
  entries: Entries,
  channel?: Channel,
): { config: Record<string, unknown>; allowed_users: string[] } {
  const entered = Object.fromEntries(config_schema.map(({ key }) => [key, entries.text(key)]));
  const config = Object.entries({ ...channel?.config, ...entered }).filter(
    ([, value]) => value !== '',
  );
  return { config: Object.fromEntries(config), allowed_users: entries.list('allowed_users') };
}

function ChannelFields({ adapter, channel }: { adapter: Adapter; channel?: Channel }): VNode {
  return (
    <>
      {adapter.config_schema.map(({ key, label, sensitive, required, placeholder, help }) => (
        <Field
          key={key}
          {...{ label, required, placeholder, name: key, hint: help }}
          type={sensitive ? 'password' : 'text'}
          initial={[channel?.config[key]]
            .flat()
            .filter((value) => typeof value === 'string')
            .join(',')}
        />
      ))}
      <Field
        label="Allowed users"
        name="allowed_users"
        initial={channel?.allowed_users?.join(', ')}
        hint="User or chat ids, with commas between. Empty allows all."
      />
    </>
  );
}
