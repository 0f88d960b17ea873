import type { ListedWorkspace } from '@ligand/contracts';
import type { VNode } from 'preact';

export type Team = readonly ListedWorkspace[];

export const chatLink = (id: string): string => `#/chat/${id}`;

/** An agent's initials, on a colour that comes from its name. */
export function Avatar({ name }: { name: string }): VNode {
  const initials = name.match(/(?<![\p{L}\p{N}])[\p{L}\p{N}]/gu)?.slice(0, 2) ?? ['?'];
  const hue = new TextEncoder().encode(name).reduce((sum, byte) => (sum * 31 + byte) % 360, 7);
  return (
    <span class="avatar" style={{ '--hue': hue }} aria-hidden="true">
      {initials}
    </span>
  );
}

export function AgentLink({ team, id }: { team: Team; id: string | null }): VNode {
  const agent = team.find((member) => member.id === id);
  if (!agent) return <span class="muted">a removed agent</span>;
  return (
    <a class="agent-link" href={chatLink(agent.id)}>
      <Avatar name={agent.name} />
      <bdi>{agent.name}</bdi>
    </a>
  );
}

interface SelectProps {
  team: Team;
  label: string;
  /** What the empty value means. */
  none: string;
  value: string;
  onChange: (id: string) => void;
}

export function AgentSelect({ team, label, none, value, onChange }: SelectProps): VNode {
  return (
    <select
      aria-label={label}
      value={value}
      onChange={(event) => onChange(event.currentTarget.value)}
    >
      <option value="">{none}</option>
      {team.map(({ id, name }) => (
        <option key={id} value={id}>
          {name}
        </option>
      ))}
    </select>
  );
}
