import { resolve } from 'node:path';
import type { AgentOptions } from '@ligand/agent';
import { LigandError } from '@ligand/contracts';
import type { RunMemberOptions } from '@ligand/runner';
import { pathSetting } from '@ligand/std/fs';
import { expandHome } from './expand-home.js';
import type { ConnectFlags } from './flags.js';

/** What the flags and the variables ask for. */
export interface Plan {
  work: { handler: string } | Omit<RunMemberOptions, 'agent'>;
  agent: AgentOptions & { platformUrl: string; workspaceId: string; pollIntervalMs: number };
  push: { url: string; port: number; host: string | undefined } | undefined;
  cursorFile: string | undefined;
}

const firstFilled = (...values: (string | undefined)[]): string | undefined =>
  values.map((value) => value?.trim()).find(Boolean);

function refuse(message: string): never {
  const hint = 'Add --help to see the usage. `ligand join NAME` prints the settings for a hub.';
  throw new LigandError({ code: 'invalid_config', message, hint });
}

export function planOf(flags: ConnectFlags, env: NodeJS.ProcessEnv): Plan {
  const platformUrl =
    firstFilled(flags.platformUrl, env.PLATFORM_URL) ??
    refuse('Give --platform-url, or set MOLECULE_PLATFORM_URL or PLATFORM_URL.');
  const workspaceId =
    firstFilled(flags.workspaceId, env.WORKSPACE_ID)?.toLowerCase() ??
    refuse('Give --workspace-id, or set MOLECULE_WORKSPACE_ID or WORKSPACE_ID.');
  const stateDir = pathSetting(env, 'CONFIGS_DIR');
  const cursorFile = firstFilled(flags.cursorFile);
  const push = pushOf(flags);
  if (push && cursorFile)
    refuse('--cursor-file is for polling, so it cannot go with --reported-url.');
  return {
    work: workOf(flags),
    agent: {
      platformUrl,
      workspaceId,
      token: firstFilled(flags.token),
      card: { name: firstFilled(flags.agentName) ?? `remote-${workspaceId.slice(0, 8)}` },
      stateDir,
      pollIntervalMs: (flags.pollInterval || 5) * 1000,
    },
    push,
    cursorFile: cursorFile && resolve(expandHome(cursorFile)),
  };
}

function workOf({ acp, exec, handler, permissions, timeout, wake }: ConnectFlags): Plan['work'] {
  if (acp) return { runtime: 'acp', command: acp, permissions };
  if (exec) return { runtime: 'exec', command: exec, timeoutSecs: timeout || undefined, wake };
  return {
    handler: handler ?? refuse('Give --handler FILE:EXPORT or --exec COMMAND, or --acp COMMAND.'),
  };
}

function pushOf({ reportedUrl, port, host }: ConnectFlags): Plan['push'] {
  const url = firstFilled(reportedUrl);
  if (!url)
    return (port ?? host) === undefined
      ? undefined
      : refuse('--port and --host need --reported-url.');
  if (!/^https?:\/\//i.test(url) || !URL.canParse(url))
    refuse('--reported-url must be an http or https address.');
  const chosenPort = port ?? Number(new URL(url).port);
  return {
    url,
    host,
    port: chosenPort || refuse('Give --port, the local port that --reported-url leads to.'),
  };
}
