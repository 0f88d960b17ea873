import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, statSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { LigandError } from '@ligand/contracts';
import { runCommand } from '../process/run-command.js';
import { foldName, type TeamFile, type TeamMember } from './team-file.js';

const GIT_TIMEOUT_SECS = 10 * 60;

/** Makes the folder that a member works in, if it is not there. Nothing is ever deleted or reset. */
export async function prepareWorkFolder(
  team: Pick<TeamFile, 'name' | 'dir'>,
  member: Pick<TeamMember, 'name' | 'workspace_dir' | 'worktree'>,
  env: NodeJS.ProcessEnv,
): Promise<string> {
  const { name, workspace_dir: given, worktree } = member;
  const dir = resolve(team.dir, given?.replace(/^~(?=$|[/\\])/, homedir()) ?? '.');
  if (!statSync(dir, { throwIfNoEntry: false })?.isDirectory())
    throw refusal(name, `${dir} is not a folder.`, 'Create it, or correct workspace_dir.');
  if (given && !worktree) return dir;

  const home = join(team.dir, '.ligand');
  mkdirSync(home, { recursive: true });
  if (!existsSync(join(home, '.gitignore'))) writeFileSync(join(home, '.gitignore'), '*\n');
  const own = join(home, slug(team.name), worktree ? 'worktrees' : 'folders', slug(name));
  const branch = `ligand/${slug(team.name)}/${slug(name)}`;
  const folder = worktree ? await prepareWorktree(name, { dir, path: own, branch }, env) : own;
  mkdirSync(folder, { recursive: true });
  return folder;
}

/** Gives the place in the worktree that `dir` has in its repository. */
async function prepareWorktree(
  name: string,
  { dir, path, branch }: { dir: string; path: string; branch: string },
  env: NodeJS.ProcessEnv,
): Promise<string> {
  async function git(hint: string, ...args: string[]): Promise<string> {
    const run = { cwd: dir, env, timeoutSecs: GIT_TIMEOUT_SECS };
    const outcome = await runCommand(['git', ...args], run);
    if ('output' in outcome) return outcome.output.trim();
    throw refusal(name, `git ${outcome.failure} in ${dir}. ${outcome.said}`.trim(), hint);
  }
  const needsRepository = 'A worktree needs Git, and a repository that has a commit.';
  const prefix = await git(needsRepository, 'rev-parse', '--show-prefix');
  if (existsSync(join(path, '.git'))) return resolve(path, prefix);

  await git(needsRepository, 'rev-parse', '--verify', 'HEAD');
  const hasBranch = (await git(needsRepository, 'branch', '--list', branch)) !== '';
  // Git remembers a worktree whose folder was deleted by hand, and makes it again only by force.
  const what = hasBranch ? ['--force', path, branch] : ['-b', branch, path];
  await git(`Move away whatever is at ${path}.`, 'worktree', 'add', ...what);
  return resolve(path, prefix);
}

/** A name that any file system and Git can take. Different names never get the same one. */
export function slug(name: string): string {
  const folded = foldName(name);
  const plain = folded.replace(/[^\p{L}\p{N}_]+/gu, '-').replace(/^-|-$/g, '');
  const isReservedOnWindows = /^(con|prn|aux|nul|com\d|lpt\d)$/.test(plain);
  if (plain && plain === folded && plain.length <= 40 && !isReservedOnWindows) return plain;
  const digest = createHash('sha256').update(folded).digest('hex').slice(0, 8);
  return [Array.from(plain).slice(0, 40).join(''), digest].filter(Boolean).join('-');
}

const refusal = (name: string, reason: string, hint: string): LigandError =>
  new LigandError({
    code: 'no_work_folder',
    message: `${name} has no folder to work in: ${reason}`,
    hint,
  });
