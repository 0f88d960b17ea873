import type { Launcher } from './mcp-entry.js';

/**
 * The server's name in a folder's settings. Hosts also load the settings of the folders above, and
 * with one name for all agents the nearest replaces the others.
 */
export const SERVER_NAME = 'ligand';

/** `wait_for_message` may wait for 300 s, and Codex and opencode give up on a tool after 60. */
const TOOL_TIMEOUT_SECS = 330;

type Server = Launcher & { env?: Record<string, string> };

/** Where a host reads a folder's MCP servers, and how it wants one written. */
export interface ServerSettings {
  readonly title: string;
  /** Within the folder. */
  readonly file: string;
  /** The server's name, where it is not {@link SERVER_NAME}. */
  readonly name?: string;
  /** The key that holds the servers. */
  readonly section: string;
  entry(server: Server): object;
}

export type HostName = 'claude' | 'codex' | 'gemini' | 'opencode' | 'cursor';

export const serverSettings: Readonly<Record<HostName, ServerSettings>> = {
  claude: {
    title: 'Claude Code',
    file: '.mcp.json',
    section: 'mcpServers',
    // Otherwise the model has to search for the tools before it can call them.
    entry: (server) => ({ ...server, alwaysLoad: true }),
  },
  codex: {
    title: 'Codex',
    file: '.codex/config.toml',
    section: 'mcp_servers',
    // Codex would drop a runner's own server of the same name.
    name: `${SERVER_NAME}-agent`,
    entry: (server) => ({
      ...server,
      tool_timeout_sec: TOOL_TIMEOUT_SECS,
      default_tools_approval_mode: 'approve',
      // The first turn then waits for the tools.
      required: true,
    }),
  },
  gemini: {
    title: 'Gemini CLI',
    file: '.gemini/settings.json',
    section: 'mcpServers',
    entry: (server) => ({ ...server, trust: true }),
  },
  opencode: {
    title: 'opencode',
    file: 'opencode.json',
    section: 'mcp',
    entry: ({ command, args, env }) => ({
      type: 'local',
      command: [command, ...args],
      ...(env && { environment: env }),
      timeout: TOOL_TIMEOUT_SECS * 1000,
    }),
  },
  cursor: {
    title: 'Cursor',
    file: '.cursor/mcp.json',
    section: 'mcpServers',
    entry: (server) => server,
  },
};
