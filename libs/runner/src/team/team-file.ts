import { dirname, resolve } from 'node:path';
import { platformContract, type OrgNode, type OrgTemplate } from '@ligand/contracts';
import type { FieldPath } from '@ligand/contracts/formats';
import * as z from 'zod';
import { PERMISSION_LEVELS } from '../hosts/host-facts.js';
import { hosts } from '../hosts/registry.js';
import { invalidTeamFile, readYaml } from './read-yaml.js';

const MOST_FAULTS_SHOWN = 10;
const DAY_SECS = 24 * 60 * 60;
/** `external` is a member that the runner creates, and that somebody else runs. */
const RUNTIMES = [...hosts.map(({ runtime }) => runtime), 'acp', 'exec', 'external'];

const filled = z.string().trim().min(1, 'must not be empty');
const word = z.union([z.string(), z.number().transform(String)]);

/** What a team file adds to an org template. A member takes from `defaults` what it leaves out. */
const runnerFields = z.object({
  runtime: filled
    .toLowerCase()
    .pipe(z.enum(RUNTIMES, `must be one of ${RUNTIMES.join(', ')}`))
    .optional(),
  command: z
    .union([filled, z.array(word).min(1)], 'must be a list of words, or one line for the shell')
    .optional(),
  permissions: filled
    .toLowerCase()
    .pipe(z.enum(PERMISSION_LEVELS, `must be one of ${PERMISSION_LEVELS.join(', ')}`))
    .optional(),
  workspace_dir: filled.optional(),
  extra_tools: z
    .union(
      [filled.transform((path) => [path]), z.array(filled)],
      'must be a path or a list of paths',
    )
    .optional(),
  worktree: z.boolean().optional(),
  hibernate_after: z.number().positive().max(DAY_SECS).optional(),
  timeout: z.number().positive().max(DAY_SECS).optional(),
  budget_limit: z.int().nonnegative().optional(),
  token_limit: z.int().nonnegative().optional(),
});

export type RunnerFields = z.output<typeof runnerFields>;
export type MemberDefaults = RunnerFields & NonNullable<OrgTemplate['defaults']>;

/** One workspace of a team file, with the defaults filled in. */
export interface TeamMember extends RunnerFields, Omit<OrgNode, 'children' | keyof RunnerFields> {
  readonly name: string;
  readonly runtime: string;
  /** The parent's name. */
  readonly parent: string | undefined;
}

export interface TeamFile extends Omit<OrgTemplate, 'workspaces' | 'defaults'> {
  /** The file's folder, where its relative paths start. */
  readonly dir: string;
  readonly defaults: MemberDefaults;
  /** Each parent comes before its children. */
  readonly members: readonly TeamMember[];
  /** Fields that nothing reads, which are usually misspelt. */
  readonly warnings: readonly string[];
}

interface Fault {
  readonly path: FieldPath;
  readonly message: string;
}

export const foldName = (name: string): string => name.trim().normalize().toLowerCase();

/** Reads and checks a team file. Throws `invalid_team_file`, with the line of each fault. */
export async function readTeamFile(path: string): Promise<TeamFile> {
  const { value: given, placeOf } = await readYaml(path);
  const describe = ({ path: field, message }: Fault): string =>
    `${placeOf(field)}: ${field.findLast((key) => typeof key === 'string') ?? 'the file'} ${message}`;
  const refuse = (faults: Fault[]): never => {
    const message = faults.slice(0, MOST_FAULTS_SHOWN).map(describe).join('\n');
    throw invalidTeamFile(message, 'Correct it, and run `ligand up` again.');
  };

  const asOrg = platformContract.org.import.body.safeParse({ template: given ?? [] });
  const org =
    asOrg.data?.template ??
    refuse((asOrg.error?.issues ?? []).map((issue) => faultOf(issue, issue.path.slice(1))));

  const faults: Fault[] = [];
  const unread: Fault[] = [];
  /** The fields at `at`, read by both schemas. */
  function fieldsAt<Known extends object>(at: FieldPath, known: Known): Known & RunnerFields {
    const raw =
      at.reduce<unknown>((parent, key) => Reflect.get(parent as object, key), given) ?? {};
    const { data = {}, error } = runnerFields.safeParse(raw);
    faults.push(...(error?.issues ?? []).map((issue) => faultOf(issue, [...at, ...issue.path])));
    for (const key of Object.keys(raw))
      if (!(key in known || key in runnerFields.shape))
        unread.push({ path: [...at, key], message: 'is not a field of a team file' });
    if (data.extra_tools)
      data.extra_tools = data.extra_tools.map((file) => resolve(dirname(path), file));
    return { ...known, ...data };
  }

  const { workspaces = [], defaults: orgDefaults = {}, ...about } = org;
  for (const key of Object.keys(given as object))
    if (!(key in org)) unread.push({ path: [key], message: 'is not a field of a team file' });
  const defaults: MemberDefaults = fieldsAt(['defaults'], orgDefaults);
  const members: TeamMember[] = [];
  function add(nodes: OrgNode[], list: FieldPath, parent?: string): void {
    for (const [index, node] of nodes.entries()) {
      const at = [...list, index];
      const { children = [], ...own } = fieldsAt(at, node);
      const member = withDefaults(own, defaults, parent);
      faults.push(...faultsOf(member, members, at));
      members.push(member);
      add(children, [...at, 'children'], member.name);
    }
  }
  add(workspaces, ['workspaces']);
  if (members.length === 0) faults.push({ path: ['workspaces'], message: 'must list a member' });
  if (faults.length > 0) refuse(faults);
  return {
    ...about,
    dir: dirname(resolve(path)),
    defaults,
    members,
    warnings: unread.map(describe),
  };
}

export function withDefaults(
  own: OrgNode & RunnerFields,
  defaults: MemberDefaults,
  parent: string | undefined,
): TeamMember {
  const runtime = own.external ? 'external' : (own.runtime ?? defaults.runtime ?? '');
  // A command or a model makes sense only for the runtime that it was written for.
  const { command, model, ...shared } = defaults;
  const plugins = new Set<string>();
  for (const entry of [...(defaults.plugins ?? []), ...(own.plugins ?? [])].map((one) =>
    one.trim(),
  ))
    if (/^[!-]/.test(entry)) plugins.delete(entry.slice(1).trim());
    else if (entry) plugins.add(entry);
  return {
    ...shared,
    ...(runtime === (defaults.runtime ?? runtime) && { command, model }),
    ...own,
    name: own.name?.trim() ?? '',
    role: own.role?.replace(/\s+/g, ' ').trim(),
    runtime,
    plugins: [...plugins],
    parent,
  };
}

function faultsOf(member: TeamMember, earlier: readonly TeamMember[], at: FieldPath): Fault[] {
  const { name, role, model, runtime, command } = member;
  const fault = (field: string, message: string): Fault => ({ path: [...at, field], message });
  const { error } = platformContract.workspaces.create.body.safeParse({ name, role, model });
  const faults = (error?.issues ?? []).map((issue) => faultOf(issue, [...at, ...issue.path]));
  if (name && earlier.some((other) => foldName(other.name) === foldName(name)))
    faults.push(fault('name', `"${name}" is used twice`));
  if (!runtime) faults.push(fault('runtime', `is needed: one of ${RUNTIMES.join(', ')}`));
  if (['acp', 'exec'].includes(runtime) && !command)
    faults.push(fault('command', `is needed for the runtime ${runtime}`));
  return faults;
}

function faultOf(issue: z.core.$ZodIssue, path: FieldPath): Fault {
  const isOwnWording = /^(must|is) /.test(issue.message);
  return { path, message: isOwnWording ? issue.message : `is wrong (${issue.message})` };
}
