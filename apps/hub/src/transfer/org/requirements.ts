import type { EnvRequirement, OrgNode, OrgTemplate } from '@ligand/contracts';
import { HttpError } from '@ligand/server-kit';
import { flattenTeam } from './member.js';

const VARIABLE = /^[A-Z_][A-Z0-9_]{0,127}$/;

export const nodesOf = (org: OrgTemplate): OrgNode[] =>
  flattenTeam(org.workspaces ?? [], (node) => node.children);

const namesOf = (need: EnvRequirement): string[] =>
  typeof need === 'string' ? [need] : need.any_of;

/** What the whole tree asks for, once each. What is required is not also recommended. */
export function requirementsOf(
  org: OrgTemplate,
): Record<'required_env' | 'recommended_env', EnvRequirement[]> {
  const holders = [org, ...nodesOf(org)];
  const seen = new Set<string>();
  const collect = (kind: 'required_env' | 'recommended_env'): EnvRequirement[] =>
    holders
      .flatMap((holder) => holder[kind] ?? [])
      .flatMap((need): EnvRequirement[] => {
        const names = [...new Set(namesOf(need))].filter((name) => VARIABLE.test(name));
        const key = [...names].sort().join();
        if (!key || seen.has(key)) return [];
        seen.add(key);
        return names.length > 1 ? [{ any_of: names }] : names;
      });
  return { required_env: collect('required_env'), recommended_env: collect('recommended_env') };
}

/** Refuses with 412 unless the global secrets meet every requirement. */
export function assertRequirementsMet(
  org: OrgTemplate,
  secrets: ReadonlyMap<string, unknown>,
): void {
  const { required_env } = requirementsOf(org);
  const missing_env = required_env.filter(
    (need) => !namesOf(need).some((name) => secrets.has(name)),
  );
  if (missing_env.length === 0) return;
  const suggestion = 'Set them as global secrets, or import with force.';
  const missing = missing_env.map((need) => namesOf(need).join(' or ')).join(', ');
  throw new HttpError(412, {
    code: 'missing_env',
    message: `The template requires variables that are not set: ${missing}.`,
    hint: suggestion,
    fields: { missing_env, required_env, template: org.name, suggestion },
  });
}
