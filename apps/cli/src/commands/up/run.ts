import { join, relative } from 'node:path';
import { createLogger } from '@ligand/agent';
import { printable } from '@ligand/cli-adapter/internal';
import { findLocalHub, localDataDir } from '@ligand/hub/local';
import { readTeamFile, runTeam, type RunningMember, type TeamFile } from '@ligand/runner';
import { shellLine } from '@ligand/std/text';
import { connectAsAdmin } from '../../connect-as-admin.js';
import { consoleHint } from '../../console-hint.js';
import { localLauncher } from '../../local-launcher.js';
import { untilStopped } from '../../until-stopped.js';

export interface UpFlags {
  port?: number;
  data?: string;
  url?: string;
  only?: string[];
  terminal?: boolean;
}

interface Platform {
  readonly url: string;
  readonly adminToken: string;
  /** Only a hub that this process started has it. */
  close?(): Promise<void>;
}

const say = (line: string): void => void process.stdout.write(`${line}\n`);

export async function runUp(file: string, flags: UpFlags): Promise<void> {
  const team = await readTeamFile(file);
  const stopping = new AbortController();
  const stop = (): void => stopping.abort();
  void untilStopped().then(stop);
  // The hosts have process groups of their own, so a closed terminal would not end them.
  process.once('SIGHUP', stop);
  let platform: Platform | undefined;
  try {
    platform = await findOrStartHub(flags);
    // Molecule has no such link.
    const signIn = await consoleHint(platform).catch(() => '');
    await runTeam(team, {
      platformUrl: platform.url,
      adminToken: platform.adminToken,
      stateDir: join(localDataDir(flags.data), 'runner'),
      only: flags.only,
      terminal: flags.terminal,
      signal: stopping.signal,
      logger: createLogger({ verbose: true }),
      onReady: (members) => say(welcome(team, members, flags, signIn)),
    });
  } catch (error) {
    if (!stopping.signal.aborted) throw error;
  } finally {
    await platform?.close?.();
    process.off('SIGHUP', stop);
  }
}

async function findOrStartHub(flags: UpFlags): Promise<Platform> {
  const isNamed = flags.url ?? (!flags.data && process.env.PLATFORM_URL?.trim());
  if (isNamed || (await findLocalHub(flags.data)).isRunning) {
    const { url, token } = await connectAsAdmin(flags);
    say(`Using the hub at ${url}`);
    return { url, adminToken: token };
  }
  say('Starting a hub...');
  const { hubOptionsFromEnv, startHub } = await import('@ligand/hub');
  const hub = await startHub({
    ...hubOptionsFromEnv(),
    dataDir: localDataDir(flags.data),
    port: flags.port,
    mcpLauncher: localLauncher(),
  });
  say(`The hub is listening on ${hub.url}`);
  return hub;
}

function welcome(
  team: TeamFile,
  members: readonly RunningMember[],
  { url, data }: UpFlags,
  signIn: string,
): string {
  const width = (key: 'name' | 'runtime'): number =>
    Math.max(...members.map((member) => member[key].length));
  const rows = members.map(({ name, runtime, cwd, isPaused }) => {
    const folder = printable(relative('.', cwd) || '.');
    const row = `  ${printable(name).padEnd(width('name'))}  ${runtime.padEnd(width('runtime'))}  ${folder}`;
    return isPaused ? `${row}  (paused)` : row;
  });
  const hub = [...(url ? ['--url', url] : []), ...(data ? ['--data', data] : [])];
  const ask = shellLine(['ligand', 'ask', team.members[0]?.name ?? '', 'What can you do?', ...hub]);
  return [
    `\n${printable(team.name)} is up:\n\n${rows.join('\n')}\n`,
    `Give it a job from another terminal:\n\n  ${printable(ask)}\n`,
    signIn,
    'The agents run as you, and each starts at its first message. Ctrl-C stops the team.',
  ]
    .filter(Boolean)
    .join('\n');
}
