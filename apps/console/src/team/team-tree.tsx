import type { ListedWorkspace } from '@ligand/contracts';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useConnection } from '../hub/connection.js';
import { byParent } from '../parts/group-by.js';
import { Icon } from '../parts/icon.js';
import { chatLink } from '../parts/links.js';
import { Status } from '../parts/text.js';
import { Avatar, type Team } from './agent.js';

/** A smaller team is taken in at a glance. */
const SEARCH_FROM = 8;

interface Props {
  team: Team;
  openId: string | undefined;
  /** How many things need the person, by agent. */
  counts: ReadonlyMap<string, number>;
}

const folded = (text: string): string =>
  text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();

export function TeamTree({ team, openId, counts }: Props): VNode {
  const { api } = useConnection();
  const [search, setSearch] = useState('');
  const [toggled, setToggled] = useState<Readonly<Record<string, boolean>>>({});
  const children = byParent(team);
  const under = (id: string | null): ListedWorkspace[] => children.get(id) ?? [];
  const words = folded(search).match(/\S+/g) ?? [];

  const isMatch = ({ id, name, role, status }: ListedWorkspace): boolean =>
    words.every((word) => folded(`${name} ${role ?? ''} ${status}`).includes(word)) ||
    under(id).some(isMatch);
  const needsOf = ({ id }: ListedWorkspace): number =>
    under(id).reduce((sum, child) => sum + needsOf(child), counts.get(id) ?? 0);
  const collapse = (id: string, collapsed: boolean): void => {
    setToggled({ ...toggled, [id]: collapsed });
    // If the hub cannot keep it, it still holds for this page.
    api.workspaces.update({ params: { id }, body: { collapsed } }).catch(() => undefined);
  };

  const entry = (agent: ListedWorkspace): VNode => {
    const { id, name, status, role, current_task } = agent;
    const canCollapse = under(id).length > 0 && words.length === 0;
    const isCollapsed = canCollapse && (toggled[id] ?? agent.collapsed);
    const count = isCollapsed ? needsOf(agent) : (counts.get(id) ?? 0);
    return (
      <li key={id}>
        <a href={chatLink(id)} aria-current={id === openId && 'page'}>
          <Avatar name={name} />
          <span class="name">
            <bdi>{name}</bdi>
            {count > 0 && (
              <span class="badge" title="Needs you">
                {count}
              </span>
            )}
          </span>
          <Status of={status} />
          <small class={current_task && 'task'} title={current_task || undefined}>
            {current_task || role}
          </small>
        </a>
        {canCollapse && (
          <button
            type="button"
            aria-label={`Agents under ${name}`}
            aria-expanded={!isCollapsed}
            onClick={() => collapse(id, !isCollapsed)}
          >
            <Icon name="expand" />
          </button>
        )}
        {!isCollapsed && branch(id)}
      </li>
    );
  };
  const branch = (parentId: string | null): VNode | false => {
    const shown = under(parentId).filter(isMatch);
    const urgent = shown.filter((agent) => needsOf(agent) > 0);
    return shown.length > 0 && <ul>{[...new Set([...urgent, ...shown])].map(entry)}</ul>;
  };

  return (
    <>
      {(team.length >= SEARCH_FROM || search) && (
        <input
          type="search"
          aria-label="Find an agent"
          placeholder="Find by name, role or status"
          value={search}
          onInput={(event) => setSearch(event.currentTarget.value)}
        />
      )}
      <div class="tree" onKeyDown={moveByArrow}>
        {branch(null) || (search && <p class="aside">No agent matches.</p>)}
      </div>
    </>
  );
}

function moveByArrow(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
  const links = [...event.currentTarget.querySelectorAll('a')];
  const here = links.findIndex((link) => link.parentNode === (event.target as Node).parentNode);
  const toggle = links[here]?.parentElement?.querySelector<HTMLElement>(':scope > button');
  if (event.key === (toggle?.ariaExpanded === 'true' ? 'ArrowLeft' : 'ArrowRight')) toggle?.click();
  const places: Record<string, number> = {
    ArrowUp: here - 1,
    ArrowDown: here + 1,
    Home: 0,
    End: links.length - 1,
  };
  const next = links[places[event.key] ?? -1];
  if (!next) return;
  event.preventDefault();
  next.focus();
}
