import type { ListedWorkspace } from '@ligand/contracts';
import type { VNode } from 'preact';
import { counted, dollars, spend } from '../parts/format.js';
import { chatLink } from '../parts/links.js';

export type Team = readonly ListedWorkspace[];

export const isOverBudget = (agent: ListedWorkspace): boolean =>
  agent.monthly_spend >= (agent.budget_limit ?? Infinity) ||
  (agent.monthly_tokens ?? 0) >= (agent.token_limit ?? Infinity);

/** This month's use against each limit, such as "$4.00 of $5.00". */
export function budgetUse(agent: ListedWorkspace): string {
  const { budget_limit, monthly_spend, token_limit = null, monthly_tokens = 0 } = agent;
  return [
    budget_limit !== null && `${dollars(monthly_spend / 100)} of ${dollars(budget_limit / 100)}`,
    token_limit !== null &&
      `${monthly_tokens.toLocaleString('en')} of ${counted(token_limit, 'token')}`,
  ]
    .filter(Boolean)
    .join(' and ');
}

export const monthlySpend = (agent: ListedWorkspace): string =>
  spend({
    cost_usd: agent.monthly_spend / 100,
    tokens: agent.monthly_tokens ?? 0,
    unpriced_tokens: agent.unpriced_tokens ?? 0,
  });

/** Everyone under an agent, at any depth. */
export const agentsBelow = (team: Team, id: string): ListedWorkspace[] =>
  team
    .filter(({ parent_id }) => parent_id === id)
    .flatMap((child) => [child, ...agentsBelow(team, child.id)]);

/** The command line finds agents by name, so two must not share one. */
export function checkNameIsFree(others: Team, name: string): void {
  if (others.some((agent) => agent.name.toLowerCase() === name.toLowerCase()))
    throw new Error(`The team already has an agent called ${name}. Choose another name.`);
}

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
