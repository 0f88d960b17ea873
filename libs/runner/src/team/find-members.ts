import { LigandError, type ListedWorkspace, type PlatformApi } from '@ligand/contracts';
import * as z from 'zod';
import { foldName, type TeamFile, type TeamMember } from './team-file.js';

/** Kept in a workspace's settings document, so that every machine finds the same team. */
const markedConfig = z.object({
  ligand_team: z.object({
    version: z.literal(1),
    team: z.string(),
    /** Its name in the file. Absent for an agent that an admin added. */
    member: z.string().optional(),
    /** The schedules that came from the file, and go when they leave it. */
    schedules: z.array(z.string()).optional(),
  }),
});

export type TeamMark = z.output<typeof markedConfig>['ligand_team'];

export async function readMark(admin: PlatformApi, id: string): Promise<TeamMark | undefined> {
  const { data } = await admin.config.get({ params: { id } });
  return markedConfig.safeParse(data).data?.ligand_team;
}

export async function writeMark(
  admin: PlatformApi,
  id: string,
  mark: Omit<TeamMark, 'version'>,
): Promise<void> {
  await admin.config.update({ params: { id }, body: { ligand_team: { version: 1, ...mark } } });
}

export interface KnownWorkspace extends ListedWorkspace {
  readonly mark: TeamMark | undefined;
}

/** The workspaces that may be this team's: those with a name from the file, and their children. */
export async function findCandidates(
  admin: PlatformApi,
  team: TeamFile,
): Promise<KnownWorkspace[]> {
  const all = await admin.workspaces.list();
  const names = new Set(team.members.map(({ name }) => foldName(name)));
  const named = new Set(all.filter(({ name }) => names.has(foldName(name))).map(({ id }) => id));
  const found: KnownWorkspace[] = [];
  for (const workspace of all) {
    const { id, parent_id } = workspace;
    // A root is looked at too, in case it was renamed.
    if (!parent_id || named.has(id) || named.has(parent_id))
      found.push({ ...workspace, mark: await readMark(admin, id) });
  }
  return found;
}

export const isOfTeam = (mark: TeamMark | undefined, team: TeamFile): mark is TeamMark =>
  mark !== undefined && foldName(mark.team) === foldName(team.name);

/** The workspace that an earlier run made for a member, or else a free one in its very place. */
export function workspaceOf(
  candidates: readonly KnownWorkspace[],
  team: TeamFile,
  member: TeamMember,
  parentId: string | null,
): KnownWorkspace | undefined {
  const isNamed = (name: string): boolean => foldName(name) === foldName(member.name);
  const own = candidates.find(
    ({ mark, name }) => isOfTeam(mark, team) && isNamed(mark.member ?? name),
  );
  const free = candidates.find(
    ({ mark, name, parent_id }) => !mark && isNamed(name) && parent_id === parentId,
  );
  if (own || !free || member.runtime === 'external') return own ?? free;
  if (!free.url && !['online', 'degraded'].includes(free.status)) return free;
  throw new LigandError({
    code: 'name_taken',
    message: `"${free.name}" is taken by an agent that runs without this team file.`,
    hint: 'Stop that agent, give the member another name, or set its runtime to `external`.',
  });
}
