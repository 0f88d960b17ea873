import type { ListedWorkspace } from '@ligand/contracts';
import type { ComponentChildren, VNode } from 'preact';
import type { Query } from '../hub/use-query.js';
import { Progress } from '../parts/notices.js';
import type { Team } from '../team/agent.js';

export interface TabProps {
  agent: ListedWorkspace;
  team: Team;
  /** Reads the team again, as some changes have no event. */
  onChanged: () => void;
}

interface ListProps<Item> {
  of: Query<Item[]>;
  /** What to say when there are none. */
  none: string;
  children: (item: Item) => VNode;
}

export function List<Item>({ of, none, children }: ListProps<Item>): VNode {
  return (
    <>
      <Progress of={of} />
      {of.data?.length === 0 && <p class="aside">{none}</p>}
      {of.data?.map(children)}
    </>
  );
}

interface EntryProps {
  title: string;
  facts?: ComponentChildren;
  actions?: ComponentChildren;
  children?: ComponentChildren;
}

/** One schedule, secret, channel, file or plugin. */
export function Entry({ title, facts, actions, children }: EntryProps): VNode {
  return (
    <article class="card">
      <header class="entry">
        <div>
          <h2 dir="auto">{title}</h2>
          <small class="facts">{facts}</small>
        </div>
        <div class="row wrapped">{actions}</div>
      </header>
      {children}
    </article>
  );
}
