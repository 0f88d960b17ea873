import { powerShellString, shellLine, type Shell } from '@ligand/std/text';
import { stringify as toToml } from 'smol-toml';
import type { McpEntry } from './mcp-entry.js';
import { SERVER_NAME, serverSettings, type HostName } from './server-settings.js';

/** What to paste into one MCP host, and a line that says where. */
export interface SetupStep {
  host: string;
  instruction: string;
  text: string;
}

export function setupSteps({ key, server }: McpEntry, shell: Shell = 'posix'): SetupStep[] {
  const step = (name: HostName, instruction?: string): SetupStep => {
    const host = serverSettings[name];
    const settings = { [host.section]: { [host.name ?? SERVER_NAME]: host.entry(server) } };
    return {
      host: host.title,
      instruction: `${host.title}: ${instruction ?? `add this to ${host.file} in the agent's folder.`}`,
      text: name === 'codex' ? toToml(settings).trim() : JSON.stringify(settings, undefined, 2),
    };
  };
  const variables = Object.entries(server.env).map(([name, value]) =>
    shell === 'posix'
      ? `export ${name}=${shellLine([value])}`
      : `$env:${name} = ${powerShellString(value)}`,
  );
  return [
    // Not `claude mcp add`, which gives a repository's subfolders and worktrees the same servers.
    step('claude', `save this as ${key}.json in the agent's folder.`),
    {
      host: serverSettings.claude.title,
      instruction: 'Then start Claude Code there like this.',
      text: `claude --mcp-config ${key}.json --strict-mcp-config --allowedTools mcp__${SERVER_NAME}`,
    },
    step('codex'),
    step('gemini'),
    step('opencode'),
    step('cursor'),
    {
      host: 'Shell',
      instruction:
        'With no MCP host: set these, and run `a2a peers` or `ligand connect --exec COMMAND`.',
      text: variables.join('\n'),
    },
  ];
}

/** Every host's set-up, as one text. */
export function hostSetups(entry: McpEntry, shell?: Shell): string {
  return setupSteps(entry, shell)
    .flatMap(({ instruction, text }) => [instruction, text])
    .join('\n\n');
}

export const AFTER_SETUP = `Then restart the host, and ask the agent to list its peers.
\`ligand join NAME --host HOST\` writes a set-up for you, which also wakes the host for a message.`;
