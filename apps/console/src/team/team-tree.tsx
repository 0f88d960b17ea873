import type { ListedWorkspace } from '@ligand/contracts';
import type { VNode } from 'preact';
import { Status } from '../parts/text.js';
import { Avatar, chatLink, type Team } from './agent.js';

interface Props {
  team: Team;
  openId: string | undefined;
  unread: ReadonlySet<string>;
}

export function TeamTree({ team, openId, unread }: Props): VNode {
  const ids = new Set(team.map(({ id }) => id));
  const branch = (agents: ListedWorkspace[]): VNode | false =>
    agents.length > 0 && (
      <ul>
        {agents.map(({ id, name, status, role, current_task }) => (
          <li key={id}>
            <a href={chatLink(id)} aria-current={id === openId && 'page'}>
              <Avatar name={name} />
              <span class="name">
                <bdi>{name}</bdi>
                {unread.has(id) && <span class="badge">new</span>}
              </span>
              <Status of={status} />
              <small class={current_task && 'task'} title={current_task || undefined}>
                {current_task || role}
              </small>
            </a>
            {branch(team.filter(({ parent_id }) => parent_id === id))}
          </li>
        ))}
      </ul>
    );
  return (
    <div class="tree" onKeyDown={moveByArrow}>
      {branch(team.filter(({ parent_id }) => !ids.has(parent_id ?? '')))}
    </div>
  );
}

function moveByArrow(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
  const links = [...event.currentTarget.querySelectorAll('a')];
  const here = links.findIndex((link) => link === event.target);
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
