import type { Logger } from '@ligand/agent';
import { LigandError, type PlatformApi } from '@ligand/contracts';
import { parsePluginSource } from '@ligand/contracts/formats';
import {
  findCandidates,
  isOfTeam,
  workspaceOf,
  writeMark,
  type KnownWorkspace,
} from './find-members.js';
import { MemberFiles } from './member-files.js';
import type { TeamFile, TeamMember } from './team-file.js';

const FILES_IN_A_REQUEST = 100;

export interface TeamSync {
  readonly admin: PlatformApi;
  readonly team: TeamFile;
  /** Without the hub's credentials. */
  readonly env: NodeJS.ProcessEnv;
  readonly logger: Logger;
  /** Takes the token that a new workspace comes with. */
  readonly onToken: (id: string, token: string) => void;
}

interface Step extends TeamSync {
  readonly member: TeamMember;
  readonly params: { id: string };
  readonly files: MemberFiles;
  /** False on Molecule. */
  readonly isHub: boolean;
}

/**
 * Makes the platform match the file, and gives each member's id. Every step can be repeated, so a
 * run that failed halfway is finished by the next. No workspace is ever removed.
 */
export async function syncTeam(sync: TeamSync): Promise<Map<TeamMember, string>> {
  const { admin, team, logger } = sync;
  const isHub = ((await admin.health.check()).features ?? []).length > 0;
  const candidates = await findCandidates(admin, team);
  const ids = new Map<TeamMember, string>();
  const idsByName = new Map<string | undefined, string>();
  for (const member of team.members) {
    const parentId = idsByName.get(member.parent) ?? null;
    try {
      const known = workspaceOf(candidates, team, member, parentId);
      const id = known?.id ?? (await create(sync, member, parentId));
      const files = new MemberFiles(team, member);
      await update({ ...sync, member, params: { id }, files, isHub }, parentId, known);
      ids.set(member, id);
      idsByName.set(member.name, id);
    } catch (cause) {
      if (!(cause instanceof LigandError)) throw cause;
      const { code, message, hint, retryable } = cause;
      throw new LigandError({
        code,
        message: `${member.name}: ${message}`,
        hint,
        retryable,
        cause,
      });
    }
  }
  for (const { id, name, mark } of candidates)
    if (isOfTeam(mark, team) && mark.member && ![...ids.values()].includes(id))
      logger.warn(
        `${name} has left the file, so it is not run. \`ligand remove ${id}\` removes it.`,
      );
  return ids;
}

async function create(
  sync: TeamSync,
  member: TeamMember,
  parentId: string | null,
): Promise<string> {
  const { admin, team } = sync;
  const { name, role, template, tier, model, url, canvas, initial_memories = [] } = member;
  const shared = member === team.members[0] ? (team.global_memories ?? []) : [];
  const { id, connection } = await admin.workspaces.create({
    body: {
      ...{ name, role, template, tier, model, url, canvas },
      parent_id: parentId ?? undefined,
      // Molecule would start a container for any other.
      external: true,
      delivery_mode: url ? 'push' : 'poll',
      initial_memories: [
        ...initial_memories,
        ...shared.map((one) => ({ ...one, scope: 'GLOBAL' })),
      ],
    },
  });
  await writeMark(admin, id, { team: team.name, member: name });
  if (connection) sync.onToken(id, connection.auth_token);
  return id;
}

async function update(step: Step, parentId: string | null, known?: KnownWorkspace): Promise<void> {
  const { admin, team, member, params, isHub } = step;
  const { name, role = null, runtime, budget_limit, token_limit } = member;
  const fields = { name, role, parent_id: parentId, ...(isHub && { runtime }) };
  const isSame = Object.entries(fields).every(([key, value]) => known?.[key as 'name'] === value);
  if (!isSame) await admin.workspaces.update({ params, body: fields });
  const limits = { budget_limit, ...(isHub && { token_limit }) };
  if (Object.values(limits).some((limit) => limit !== undefined))
    await admin.budget.update({ params, body: limits });

  await checkRequiredEnv(step);
  await writeFiles(step);
  await installPlugins(step);
  await connectChannels(step);
  const schedules = await setSchedules(step, known?.mark?.schedules ?? []);
  await writeMark(admin, params.id, { team: team.name, member: name, schedules });
}

/** A warning and no refusal, as a secret can be set only once its workspace is there. */
async function checkRequiredEnv({ admin, team, member, params, env, logger }: Step): Promise<void> {
  const needs = [...(team.required_env ?? []), ...(member.required_env ?? [])];
  if (needs.length === 0) return;
  const secrets = (await admin.secrets.list({ params })).map(({ key }) => key);
  for (const names of needs.map((need) => (typeof need === 'string' ? [need] : need.any_of))) {
    if (names.some((name) => env[name] || secrets.includes(name))) continue;
    logger.warn(`${member.name} needs ${names.join(' or ')}. Set it with \`ligand secret set\`.`);
  }
}

async function writeFiles({ admin, params, files }: Step): Promise<void> {
  const all = Object.entries(files.all());
  while (all.length > 0) {
    const body = { files: Object.fromEntries(all.splice(0, FILES_IN_A_REQUEST)) };
    await admin.files.writeMany({ params, body });
  }
}

async function installPlugins({ admin, params, member: { plugins = [] } }: Step): Promise<void> {
  if (plugins.length === 0) return;
  const installed = (await admin.plugins.list({ params })).map(({ name }) => name);
  for (const source of plugins)
    if (!installed.includes(parsePluginSource(source).name))
      await admin.plugins.install({ params, body: { source } });
}

async function connectChannels({ admin, params, member, files, env, logger }: Step): Promise<void> {
  if (!member.channels?.length) return;
  const variables = files.variables(env);
  const existing = await admin.channels.list({ params });
  for (const { type = '', config = {}, ...rest } of member.channels) {
    const unset: string[] = [];
    const fill = (text: string): string =>
      text.replace(/\$\{(\w+)\}/g, (whole, name: string) => {
        if (!variables[name]) unset.push(name);
        return variables[name] ?? whole;
      });
    const filled = Object.entries(config).map(([key, text]) => [key, fill(text)] as const);
    const body = { ...rest, config: Object.fromEntries(filled) };
    const channelId = existing.find(({ channel_type }) => channel_type === type)?.id;
    if (unset.length > 0)
      logger.warn(
        `The ${type} channel of ${member.name} is skipped: ${unset.join(', ')} is not set.`,
      );
    else if (channelId) await admin.channels.update({ params: { ...params, channelId }, body });
    else await admin.channels.create({ params, body: { ...body, channel_type: type as 'slack' } });
  }
}

/** Gives the names of the file's schedules. */
async function setSchedules(step: Step, earlier: readonly string[]): Promise<string[]> {
  const { admin, params, member, files } = step;
  const wanted = (member.schedules ?? []).map(({ prompt_file, ...schedule }, index) => ({
    ...schedule,
    name: schedule.name || `Schedule ${index + 1}`,
    cron_expr: schedule.cron_expr ?? '',
    prompt: schedule.prompt || (prompt_file ? files.read(prompt_file) : ''),
  }));
  if (wanted.length + earlier.length === 0) return [];
  const existing = await admin.schedules.list({ params });
  for (const body of wanted) {
    const known = existing.find(({ name }) => name === body.name);
    if (!known) await admin.schedules.create({ params, body });
    // An update moves the next run, which may be due.
    else if (Object.entries(body).some(([key, value]) => known[key as 'name'] !== value))
      await admin.schedules.update({ params: { ...params, scheduleId: known.id }, body });
  }
  const names = wanted.map(({ name }) => name);
  for (const { id: scheduleId, name } of existing)
    if (earlier.includes(name) && !names.includes(name))
      await admin.schedules.remove({ params: { ...params, scheduleId } });
  return names;
}
