import { createMcpServer } from '@ligand/mcp-adapter';
import { assertToolAdapter } from '@ligand/tool-testing';
import { Client, InMemoryTransport } from '@modelcontextprotocol/client';

await assertToolAdapter(async ({ agent, tools }) => {
  const [clientSide, serverSide] = InMemoryTransport.createLinkedPair();
  const client = new Client({ name: 'check', version: '1.0.0' });
  await createMcpServer(agent, { tools }).connect(serverSide);
  await client.connect(clientSide);
  return {
    list: async () => (await client.listTools()).tools,
    async call(name, args, signal) {
      const { content, isError } = await client.callTool({ name, arguments: args }, { signal });
      const text = content.map((part) => (part.type === 'text' ? part.text : '')).join('');
      return { text, isError: isError === true };
    },
    close: () => client.close(),
  };
});
