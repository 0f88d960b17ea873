import { stringify as toToml } from 'smol-toml';
import { shellLine } from '@ligand/contracts/internal';
import type { McpEntry } from './mcp-entry.js';

/** Codex gives up on a tool after 60 s, and `wait_for_message` may wait for 300. */
const CODEX_TOOL_TIMEOUT_SECS = 330;

/** What to paste into each MCP host, under a line that says where. */
export function hostSetups({ key, server }: McpEntry): string {
  const variables = Object.entries(server.env).flatMap((pair) => ['-e', pair.join('=')]);
  const codexServer = { ...server, tool_timeout_sec: CODEX_TOOL_TIMEOUT_SECS };
  return [
    // Not `-s user`, which would make every session on this machine the same agent.
    'Claude Code: run this in the folder where the agent will work.',
    shellLine(['claude', 'mcp', 'add', key, ...variables, '--', server.command, ...server.args]),
    'To have messages pushed into its session, start Claude Code like this.',
    shellLine(['claude', '--dangerously-load-development-channels', `server:${key}`]),
    'Cursor: add this to .cursor/mcp.json in that folder.',
    JSON.stringify({ mcpServers: { [key]: server } }, undefined, 2),
    'Codex: add this to ~/.codex/config.toml.',
    toToml({ mcp_servers: { [key]: codexServer } }).trim(),
  ].join('\n\n');
}
