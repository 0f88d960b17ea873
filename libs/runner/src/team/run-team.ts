import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { createAgent, createLogger, type Logger } from '@ligand/agent';
import { createClient } from '@ligand/client';
import { LigandError, type ListedWorkspace } from '@ligand/contracts';
import { messageOf } from '@ligand/std/errors';
import { waitForLock } from '@ligand/std/fs';
import { pause } from '@ligand/std/time';
import { findAcpProgram, installHint } from '../hosts/installed.js';
import { hostOf } from '../hosts/registry.js';
import { childEnv } from '../process/child-env.js';
import { offerTerminal } from '../terminal/offer-terminal.js';
import { loadPty } from '../terminal/shells.js';
import { isOfTeam, readMark, writeMark } from './find-members.js';
import { SupervisedMember, type TeamRun } from './supervised-member.js';
import { syncTeam } from './sync-team.js';
import { foldName, withDefaults, type TeamFile, type TeamMember } from './team-file.js';
import { prepareWorkFolder } from './work-folder.js';

export interface RunTeamOptions {
  /** A hub, or Molecule. */
  readonly platformUrl: string;
  readonly adminToken: string;
  /** Where the members' tokens, inboxes and conversations are kept. */
  readonly stateDir: string;
  /** Ends the run. */
  readonly signal: AbortSignal;
  /** The names of the members to run here. The others are still created. */
  readonly only?: readonly string[];
  /** What the members' processes inherit, less the hub's credentials. `process.env` by default. */
  readonly env?: NodeJS.ProcessEnv;
  /** Lets the hub's admins open a shell in each member's folder, as the user who runs this. */
  readonly terminal?: boolean;
  readonly logger?: Logger;
  /** How often to look for members that were added, paused, resumed or removed. 2 s by default. */
  readonly pollIntervalMs?: number;
  /** Called once the members take messages. */
  readonly onReady?: (members: readonly RunningMember[]) => void;
}

/** A member that this process runs. */
export interface RunningMember {
  readonly id: string;
  readonly name: string;
  readonly runtime: string;
  readonly cwd: string;
  readonly isPaused: boolean;
}

/** Creates or updates a team, and runs it until the signal is aborted. */
export async function runTeam(team: TeamFile, options: RunTeamOptions): Promise<void> {
  const { platformUrl, adminToken, stateDir, signal, pollIntervalMs = 2000 } = options;
  const logger = options.logger ?? createLogger({ verbose: true });
  const env = childEnv(options.env ?? process.env, { tokens: [adminToken] });
  const admin = createClient({ baseUrl: platformUrl, token: adminToken });
  const run: TeamRun = { admin, agent: { platformUrl, stateDir }, env, logger };
  const pty = options.terminal ? loadPty() : undefined;
  for (const warning of team.warnings) logger.warn(warning);

  // Before the platform is changed, as this is where a team file usually fails.
  const folders = new Map<TeamMember, string>();
  for (const member of chosenMembers(team, options.only)) {
    folders.set(member, await prepareWorkFolder(team, member, env));
    warnOfMissingHost(member, run);
  }
  await mkdir(stateDir, { recursive: true, mode: 0o700 });
  const unlock = await waitForLock(join(stateDir, 'sync-lock'), signal);
  const onToken = (workspaceId: string, token: string): void =>
    createAgent({ ...run.agent, workspaceId }).saveToken(token);
  const ids = await syncTeam({ admin, team, env, logger, onToken }).finally(unlock);

  const running = new Map<string, SupervisedMember>();
  const passedOver = new Set(ids.values());
  const terminals: { ending: AbortController; done: Promise<void> }[] = [];
  const follow = async (listed: ListedWorkspace[]): Promise<void> => {
    const statuses = new Map(listed.map(({ id, status }) => [id, status]));
    await Promise.all([...running.values()].map((one) => one.follow(statuses.get(one.id))));
  };
  const take = async (one: SupervisedMember): Promise<void> => {
    running.set(one.id, one);
    const holder = await one.claim();
    if (!holder && pty) {
      const ending = new AbortController();
      const place = { pty, env, id: one.id, name: one.member.name, cwd: one.cwd };
      terminals.push({
        ending,
        done: offerTerminal({ ...place, admin, logger, signal: ending.signal }),
      });
    }
    if (!holder) return;
    running.delete(one.id);
    logger.warn(`${one.member.name} is left to ${holder}, which runs it already.`);
  };
  const takeAdded = async (listed: ListedWorkspace[]): Promise<void> => {
    for (const workspace of listed) {
      const { id, name, parent_id, runtime, url } = workspace;
      if (passedOver.has(id) || !running.has(parent_id ?? '') || !hostOf(runtime) || url) continue;
      const member = await addedMember(run, team, workspace);
      passedOver.add(id);
      if (!member) continue;
      // Two of an admin's agents may have one name.
      const place = { ...member, name: `${name}-${id.slice(0, 8)}` };
      await take(new SupervisedMember(run, id, member, await prepareWorkFolder(team, place, env)));
      logger.info(`${name}, which an admin added, runs on ${runtime}.`);
      warnOfMissingHost(member, run);
    }
  };

  try {
    for (const [member, cwd] of folders)
      await take(new SupervisedMember(run, ids.get(member) as string, member, cwd));
    if (running.size === 0 && folders.size > 0) throw alreadyRunning(team);
    const listed = await admin.workspaces.list({ signal });
    await follow(listed);
    options.onReady?.(
      [...running.values()].map(({ id, member: { name, runtime }, cwd }) => {
        const isPaused = listed.some((one) => one.id === id && one.status === 'paused');
        return { id, name, runtime, cwd, isPaused };
      }),
    );
    for (let lastFailure = ''; ;) {
      try {
        const now = await admin.workspaces.list({ signal, retries: 0 });
        await takeAdded(now).finally(() => {
          void follow(now);
        });
        lastFailure = '';
      } catch (error) {
        signal.throwIfAborted();
        if (messageOf(error) !== lastFailure) logger.warn((lastFailure = messageOf(error)));
      }
      await pause(pollIntervalMs, signal);
    }
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    for (const { ending } of terminals) ending.abort();
    await Promise.all(terminals.map(({ done }) => done));
    await Promise.all([...running.values()].map((one) => one.close()));
  }
}

function chosenMembers({ members }: TeamFile, only?: readonly string[]): TeamMember[] {
  const runnable = members.filter(({ runtime }) => runtime !== 'external');
  const isNamed = (member: TeamMember, name: string): boolean =>
    foldName(member.name) === foldName(name);
  const unknown = only?.find((name) => !runnable.some((member) => isNamed(member, name)));
  if (unknown === undefined)
    return runnable.filter((member) => only?.some((name) => isNamed(member, name)) ?? true);
  throw new LigandError({
    code: 'unknown_member',
    message: `The team file has no member "${unknown}" to run.`,
    hint: `It has: ${runnable.map(({ name }) => name).join(', ')}.`,
  });
}

/** The hub chooses among the built-in runtimes. All that is run, and where, is the file's to say. */
async function addedMember(
  { admin }: TeamRun,
  team: TeamFile,
  { id, name, role, runtime, status }: ListedWorkspace,
): Promise<TeamMember | undefined> {
  const mark = await readMark(admin, id);
  const hasNoAgent = ['provisioning', 'awaiting_agent'].includes(status);
  if (mark ? !isOfTeam(mark, team) || mark.member : !hasNoAgent) return undefined;
  if (!mark) await writeMark(admin, id, { team: team.name });
  const { model } = await admin.secrets.getModel({ params: { id } });
  const own = { name, role: role ?? undefined, runtime, ...(model && { model }) };
  return withDefaults(own, team.defaults, undefined);
}

function warnOfMissingHost({ name, runtime, command }: TeamMember, { env, logger }: TeamRun): void {
  const host = command ? undefined : hostOf(runtime);
  if (host && !findAcpProgram(host, env))
    logger.warn(`${name} cannot work yet: ${host.command[0]} is missing. ${installHint(host)}`);
}

const alreadyRunning = ({ name }: TeamFile): LigandError =>
  new LigandError({
    code: 'already_running',
    message: `The team ${name} is up to date on the hub, and is running already.`,
    hint: 'To change how a member is run, stop the other `ligand up` first.',
  });
