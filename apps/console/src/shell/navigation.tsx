import type { VNode } from 'preact';
import { useConnection } from '../hub/connection.js';
import { isSignedOut } from '../hub/session.js';
import { useAction } from '../hub/use-action.js';
import { Icon } from '../parts/icon.js';
import { Failure } from '../parts/notices.js';
import { Status } from '../parts/text.js';

const VIEWS = [
  ['team', 'Team'],
  ['activity', 'Activity'],
  ['approvals', 'Approvals'],
  ['memories', 'Memories'],
  ['add', 'Add agent'],
] as const;

export function Navigation({
  view,
  waiting,
  unread,
}: {
  view: string;
  waiting: number;
  unread: number;
}): VNode {
  const counts: Record<string, number> = { approvals: waiting, team: unread };
  return (
    <nav aria-label="Views">
      {VIEWS.map(([name, label]) => (
        <a href={`#/${name}`} data-view={name} aria-current={name === (view || 'team') && 'page'}>
          <Icon name={name} />
          {label}
          {Boolean(counts[name]) && <span class="badge">{counts[name]}</span>}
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
