import type { VNode } from 'preact';
import { useConnection } from '../hub/connection.js';
import { isSignedOut } from '../hub/session.js';
import { useAction } from '../hub/use-action.js';
import { Icon } from '../parts/icon.js';
import { Failure } from '../parts/notices.js';
import { Status } from '../parts/text.js';

const VIEWS = [
  ['team', 'Team', 'list'],
  ['attention', 'Needs you', 'attention'],
  ['jobs', 'Jobs', 'jobs'],
  ['chart', 'Org chart', 'team'],
  ['activity', 'Activity', 'activity'],
  ['memories', 'Memories', 'memories'],
] as const;

export function Navigation({ view, waiting }: { view: string; waiting: number }): VNode {
  return (
    <nav aria-label="Views">
      {VIEWS.map(([name, label, icon]) => (
        <a href={`#/${name}`} data-view={name} aria-current={name === view && 'page'}>
          <Icon name={icon} />
          {label}
          {name === 'attention' && waiting > 0 && <span class="badge">{waiting}</span>}
        </a>
      ))}
    </nav>
  );
}

export function Masthead({
  isLive,
  onSignOut,
}: {
  isLive: boolean | undefined;
  onSignOut: () => void;
}): VNode {
  const { api } = useConnection();
  const { run, error } = useAction();
  const signOut = async (): Promise<void> => {
    await api.console.signOut().catch((failure: unknown) => {
      if (!isSignedOut(failure)) throw failure;
    });
    onSignOut();
  };
  return (
    <header class="masthead">
      <img src="assets/icon.svg" alt="" width={26} height={26} />
      <strong>Ligand</strong>
      <span role="status">
        {isLive !== undefined && <Status of={isLive ? 'live' : 'reconnecting'} />}
      </span>
      <button type="button" class="link" onClick={() => run(signOut)}>
        Sign out
      </button>
      <Failure error={error} />
    </header>
  );
}
