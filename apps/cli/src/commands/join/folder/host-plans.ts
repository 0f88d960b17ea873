import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  SERVER_NAME,
  serverSettings,
  type HostName,
  type Launcher,
} from '@ligand/host-setup/internal';
import { commandLine, type Shell } from '@ligand/std/text';
import { opencodePlugin } from './opencode-plugin.js';
import type { Setting } from './setting.js';

/** Under a timer's limit of 24 days. Each turn starts a new wait. */
const LONGEST_WAIT_SECS = 20 * 24 * 60 * 60;
const CLAUDE_SETTINGS = '.claude/settings.local.json';

export interface Place {
  readonly folder: string;
  /** The set-up's own folder, outside `folder`. */
  readonly dir: string;
  readonly serve: Launcher;
  /** Undefined when the host is not to be woken. */
  readonly wake: Launcher | undefined;
  readonly shell: Shell;
}

/** All that one host needs in a folder. */
export interface HostPlan {
  /** By the file's path within the folder. */
  readonly settings: Readonly<Record<string, readonly Setting[]>>;
  /** Files to write in the set-up's own folder. */
  readonly extras?: Readonly<Record<string, string>>;
  readonly start: string;
  readonly wakeUp: string;
}

const serverOf = (host: HostName, server: Launcher, more: object = {}): Setting => ({
  path: [serverSettings[host].section, serverSettings[host].name ?? SERVER_NAME],
  value: { ...serverSettings[host].entry(server), ...more },
});

export const hostPlans: Readonly<Record<HostName, (place: Place) => HostPlan>> = {
  claude({ serve, wake }) {
    const hook = { type: 'command', ...wake, asyncRewake: true, timeout: LONGEST_WAIT_SECS };
    const events = wake ? ['SessionStart', 'Stop'] : [];
    return {
      settings: {
        [serverSettings.claude.file]: [serverOf('claude', serve)],
        [CLAUDE_SETTINGS]: [
          { path: ['enabledMcpjsonServers'], item: SERVER_NAME },
          { path: ['permissions', 'allow'], item: `mcp__${SERVER_NAME}` },
          ...events.map((event) => ({ path: ['hooks', event], item: { hooks: [hook] } })),
        ],
      },
      start: 'Start `claude` here.',
      wakeUp: 'A message wakes it while it is open in a terminal.',
    };
  },

  codex: ({ serve }) => ({
    // Codex passes few variables on, and `codex queue` has to find the same sessions.
    settings: {
      [serverSettings.codex.file]: [
        serverOf('codex', serve, { env_vars: ['CODEX_HOME', 'LIGAND_RUNNER'] }),
      ],
    },
    start: 'Start `codex` here, and trust the folder.',
    wakeUp: 'Ask it to list its peers: once it has used a team tool, a message wakes it.',
  }),

  gemini({ serve, wake, shell }) {
    const command = wake && commandLine([wake.command, ...wake.args], shell);
    const hook = {
      name: 'Waiting for the team',
      type: 'command',
      command,
      timeout: LONGEST_WAIT_SECS * 1000,
    };
    const hooks = wake ? [{ path: ['hooks', 'AfterAgent'], item: { hooks: [hook] } }] : [];
    return {
      settings: { [serverSettings.gemini.file]: [serverOf('gemini', serve), ...hooks] },
      start: 'Start `gemini` here, and trust the folder.',
      wakeUp:
        'After each turn it waits for a message, and shows as busy. --no-wake leaves that out.',
    };
  },

  opencode({ folder, dir, serve, wake }) {
    const { file } = serverSettings.opencode;
    const plugin = 'wake-up.js';
    const plugins = wake ? [{ path: ['plugin'], item: pathToFileURL(join(dir, plugin)).href }] : [];
    const inUse = existsSync(join(folder, `${file}c`)) ? `${file}c` : file;
    return {
      settings: { [inUse]: [serverOf('opencode', serve), ...plugins] },
      extras: wake && { [plugin]: opencodePlugin(wake) },
      start: 'Start `opencode` here.',
      wakeUp: 'After its first turn, a message wakes it.',
    };
  },

  cursor: ({ serve }) => ({
    settings: { [serverSettings.cursor.file]: [serverOf('cursor', serve)] },
    start: `Open this folder in Cursor, and allow the server "${SERVER_NAME}" in its MCP settings.`,
    wakeUp: 'Nothing wakes Cursor: tell it to wait for messages.',
  }),
};
