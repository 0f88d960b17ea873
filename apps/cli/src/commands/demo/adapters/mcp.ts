import { agentOptionsFromEnv, createAgent } from '@ligand/agent';
import { createMcpServer } from '@ligand/mcp-adapter';
import { Client, InMemoryTransport } from '@modelcontextprotocol/client';
import manifest from '../../../../package.json' with { type: 'json' };
import type { Adapter } from './adapter.js';

export const mcp: Adapter = {
  name: 'MCP',
  how: 'is an MCP client, as Claude Code and Cursor are',
  async connect(env) {
    const agent = createAgent(agentOptionsFromEnv(env));
    const [clientSide, serverSide] = InMemoryTransport.createLinkedPair();
    const client = new Client({ name: 'ligand-demo', version: manifest.version });
    await createMcpServer(agent).connect(serverSide);
    await client.connect(clientSide);
    await agent.start();
    return {
      async call(name, args, signal) {
        const { content, isError } = await client.callTool({ name, arguments: args }, { signal });
        const text = content.map((part) => (part.type === 'text' ? part.text : '')).join('');
        return { text, isError: isError === true };
      },
      close: () => client.close().finally(() => agent.stop()),
    };
  },
};
