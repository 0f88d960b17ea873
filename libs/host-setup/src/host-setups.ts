import { shellLine } from '@ligand/std/text';
import { stringify as toToml } from 'smol-toml';
import type { McpEntry } from './mcp-entry.js';

/** Codex gives up on a tool after 60 s, and `wait_for_message` may wait for 300. */
const CODEX_TOOL_TIMEOUT_SECS = 330;

/** What to paste into one MCP host, and a line that says where. */
export interface SetupStep {
  host: string;
  instruction: string;
  text: string;
}

export function setupSteps({ key, server }: McpEntry): SetupStep[] {
  const variables = Object.entries(server.env).flatMap((pair) => ['-e', pair.join('=')]);
  const codexServer = { ...server, tool_timeout_sec: CODEX_TOOL_TIMEOUT_SECS };
  return [
    {
      host: 'Claude Code',
      instruction: 'Claude Code: run this in the folder where the agent will work.',
      // Not `-s user`, which would make every session on this machine the same agent.
      text: shellLine([
        'claude',
        'mcp',
        'add',
        key,
        ...variables,
        '--',
        server.command,
        ...server.args,
      ]),
    },
    {
      host: 'Claude Code',
      instruction: 'To have messages pushed into its session, start Claude Code like this.',
      text: shellLine(['claude', '--dangerously-load-development-channels', `server:${key}`]),
    },
    {
      host: 'Cursor',
      instruction: 'Cursor: add this to .cursor/mcp.json in that folder.',
      text: JSON.stringify({ mcpServers: { [key]: server } }, undefined, 2),
    },
    {
      host: 'Codex',
      instruction: 'Codex: add this to ~/.codex/config.toml.',
      text: toToml({ mcp_servers: { [key]: codexServer } }).trim(),
    },
  ];
}

/** Every host's set-up, as one text. */
export function hostSetups(entry: McpEntry): string {
  return setupSteps(entry)
    .flatMap(({ instruction, text }) => [instruction, text])
    .join('\n\n');
}

export const AFTER_SETUP = `Then restart the host, and ask the agent to list its peers.
With no MCP host, set those variables and run: ligand connect --exec COMMAND`;
