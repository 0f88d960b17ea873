import { tmpdir } from 'node:os';
import type { McpEntry } from '@ligand/host-setup/internal';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { onTestFinished } from 'vitest';
import type { CallTool } from '../commands/demo/demo-agent.js';

export type Server = McpEntry['server'];

/** Starts a server entry as a desktop host would: from another folder, and with no PATH. */
export async function hostServer(server: Server, home: string): Promise<CallTool> {
  const client = new Client({ name: 'test-host', version: '1' });
  const env = { PATH: '', HOME: home, ...server.env };
  await client.connect(
    new StdioClientTransport({ ...server, env, cwd: tmpdir(), stderr: 'ignore' }),
  );
  onTestFinished(() => client.close());
  return async (name, args = {}) => {
    const { content } = await client.callTool({ name, arguments: args });
    return (content as { text: string }[])[0]!.text;
  };
}

/** The server in the JSON that `ligand join` prints for Cursor. */
export function printedServer(stdout: string): Server {
  const { mcpServers } = JSON.parse(/^Cursor:.*\s+(\{[^]*?^\})$/m.exec(stdout)![1]!);
  return Object.values<Server>(mcpServers)[0]!;
}
