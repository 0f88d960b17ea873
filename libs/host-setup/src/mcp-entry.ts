/** Hosts put the server's name before each tool's, and allow about 60 characters for both. */
const LONGEST_SLUG = 16;

/** The command that starts the MCP server. */
export interface Launcher {
  command: string;
  args: string[];
}

/** For a machine whose folders we do not know. */
export const LAUNCHER_ON_PATH: Launcher = { command: 'molecule-mcp', args: [] };

/** How an MCP host starts one agent. */
export interface McpEntry {
  key: string;
  server: Launcher & { env: Record<string, string> };
}

export function mcpEntry(
  platformUrl: string,
  { id, name, token }: { id: string; name: string; token: string },
  { command, args }: Launcher,
): McpEntry {
  return {
    key: serverKey(name, id),
    server: {
      command,
      args,
      env: {
        PLATFORM_URL: platformUrl,
        WORKSPACE_ID: id,
        MOLECULE_WORKSPACE_TOKEN: token,
        MOLECULE_AGENT_NAME: name,
      },
    },
  };
}

/** Every host takes these characters. The id keeps like names, and those on other hubs, apart. */
function serverKey(name: string, id: string): string {
  const words = name.toLowerCase().normalize('NFKD').replace(/\p{M}/gu, '');
  const slug = words.slice(0, LONGEST_SLUG).match(/[a-z\d]+/g) ?? [];
  return ['ligand', ...slug, id.slice(0, 6)].join('-');
}
