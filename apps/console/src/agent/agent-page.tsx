import type { VNode } from 'preact';
import { useConnection } from '../hub/connection.js';
import { ActionButton } from '../parts/action-button.js';
import { agentLink, chatLink } from '../parts/links.js';
import { Page } from '../parts/page.js';
import { Status } from '../parts/text.js';
import { Audit } from './audit.js';
import { Budget } from './budget.js';
import { Channels } from './channels.js';
import { Files } from './files.js';
import { Plugins } from './plugins.js';
import { Schedules } from './schedules.js';
import { Secrets } from './secrets.js';
import { Settings } from './settings.js';
import type { TabProps } from './tab.js';
import { Transcript } from './transcript.js';

const TABS = Object.entries<(props: TabProps) => VNode>({
  Settings,
  Budget,
  Schedules,
  Secrets,
  Channels,
  Files,
  Plugins,
  Transcript,
  Audit,
}).map(([label, Content]) => ({ label, name: label.toLowerCase(), Content }));

export function AgentPage({ tab, ...props }: TabProps & { tab?: string }): VNode {
  const { api } = useConnection();
  const { agent, team, onChanged } = props;
  const { id, name, role, status, runtime, current_task } = agent;
  const params = { id };
  const open = TABS.find((one) => one.name === tab) ?? TABS[0];
  const hasAgentsBelow = team.some(({ parent_id }) => parent_id === id);

  return (
    <Page
      title={name}
      about={
        <span class="facts">
          <Status of={status} />
          <span>{runtime}</span>
          <span>{current_task || role}</span>
        </span>
      }
      tools={
        <div class="row wrapped">
          <a class="button" href={chatLink(id)}>
            Chat
          </a>
          <a class="button" href={`terminal.html#${id}`} target="_blank">
            Terminal
          </a>
          {status === 'paused' ? (
            <ActionButton
              label="Resume"
              isPrimary
              action={() => api.lifecycle.resume({ params }).finally(onChanged)}
            />
          ) : (
            <ActionButton
              label={hasAgentsBelow ? 'Pause with its team' : 'Pause'}
              action={() => api.lifecycle.pause({ params }).finally(onChanged)}
            />
          )}
          <ActionButton
            label="Restart"
            warning={{
              question: `Restart ${name}?`,
              consequence: 'The work that it is doing may be cut off. Its messages are kept.',
            }}
            action={() => api.lifecycle.restart({ params, body: {} }).finally(onChanged)}
          />
        </div>
      }
    >
      <nav class="tabs" aria-label="Agent">
        {TABS.map((one) => (
          <a href={agentLink(id, one.name)} aria-current={one === open && 'page'}>
            {one.label}
          </a>
        ))}
        <a href={`#/memories/${id}`}>Memories</a>
      </nav>
      {open && <open.Content {...props} />}
    </Page>
  );
}
