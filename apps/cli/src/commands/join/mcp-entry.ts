import { fileURLToPath } from 'node:url';
import type { Enrolment } from './enrol.js';

/** Hosts put the server's name before each tool's, and allow about 60 characters for both. */
const LONGEST_SLUG = 16;

/** How an MCP host starts one agent. */
export interface McpEntry {
  key: string;
  server: { command: string; args: string[]; env: Record<string, string> };
}

export function mcpEntry(platformUrl: string, { id, name, token }: Enrolment): McpEntry {
  return {
    key: serverKey(name, id),
    server: {
      // Absolute, as a host started from the desktop has neither the shell's PATH nor its folder.
      command: process.execPath,
      args: [fileURLToPath(import.meta.resolve('@ligand/mcp-adapter/launcher'))],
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
