import { convertToOpenAITool } from '@langchain/core/utils/function_calling';
import { createA2aProgram } from '@ligand/cli-adapter/internal';
import { createProgram, loadSubcommands } from '@ligand/cli/internal';
import * as contracts from '@ligand/contracts';
import { cliCommands } from '@ligand/contracts/tools';
import { createTools } from '@ligand/langchain-adapter';
import { createMcpServer } from '@ligand/mcp-adapter';
import { createOperatorServer } from '@ligand/mcp-adapter/operator';
import { vercelAiTools } from '@ligand/vercel-ai-adapter';
import { Client, InMemoryTransport } from '@modelcontextprotocol/client';
import { asSchema } from 'ai';
import { checkAdapter, snapshotTools, type PublishedTool } from '@ligand/tool-testing/internal';
import { checkPrompts } from './rules.js';
import { snapshotCommands } from './surfaces/commands.js';
import { contractsIn, snapshotRoutes } from './surfaces/routes.js';
import type { Snapshots } from './surfaces/surface.js';
import { snapshotSignatures } from './typescript/extract.js';

/** A record, so that the compiler asks for each new kind. */
const promptKinds: Record<contracts.PromptKind, true> = { a2a: true, memory: true, cli: true };

function unused(): never {
  throw new Error('Listing the tools must not need a platform.');
}

const idleAgent = { toolContext: unused };

/** Reads every surface from the built packages, and checks that they agree with one another. */
export async function collect(root: string): Promise<{ current: Snapshots; violations: string[] }> {
  const { toolRegistry, renderPrompt } = contracts;
  const mcpTools = await listMcpTools(createMcpServer(idleAgent));
  const operatorTools = await listMcpTools(createOperatorServer({ access: unused }));
  const langChainTools = listLangChainTools();
  const vercelTools = await listVercelAiTools();
  const a2a = createA2aProgram(cliCommands(toolRegistry), {
    name: 'a2a',
    output: {},
    invoke: () => undefined,
  });

  const current = snapshotSignatures(root);
  for (const [name, contract] of contractsIn(contracts)) {
    current.set(`routes/${name}.yaml`, snapshotRoutes(contract));
  }
  current.set('tools/mcp.yaml', snapshotTools(mcpTools));
  current.set('tools/operator.yaml', snapshotTools(operatorTools));
  current.set('tools/langchain.yaml', snapshotTools(langChainTools));
  current.set('tools/vercel-ai.yaml', snapshotTools(vercelTools));
  current.set('commands/ligand.yaml', snapshotCommands(await loadSubcommands(createProgram())));
  current.set('commands/a2a.yaml', snapshotCommands(a2a));
  for (const kind of Object.keys(promptKinds) as contracts.PromptKind[]) {
    current.set(`prompts/${kind}.md`, `${renderPrompt(kind)}\n`);
  }

  const violations = [
    ...checkAdapter('MCP', mcpTools, toolRegistry),
    ...checkAdapter('LangChain', langChainTools, toolRegistry),
    ...checkAdapter('Vercel AI', vercelTools, toolRegistry),
    ...checkPrompts(current, toolRegistry),
  ];
  return { current, violations };
}

/** What a real client is told. */
async function listMcpTools(server: ReturnType<typeof createMcpServer>): Promise<PublishedTool[]> {
  const [clientSide, serverSide] = InMemoryTransport.createLinkedPair();
  await server.connect(serverSide);
  const client = new Client({ name: 'snapshot', version: '1.0.0' });
  await client.connect(clientSide);
  const { tools } = await client.listTools();
  await client.close();
  return tools;
}

/** What LangChain sends to a model. */
function listLangChainTools(): PublishedTool[] {
  return createTools({ agent: idleAgent }).map((tool) => {
    const { name, description, parameters } = convertToOpenAITool(tool).function;
    return { name, description, inputSchema: parameters };
  });
}

/** What the Vercel AI SDK sends to a model. */
function listVercelAiTools(): Promise<PublishedTool[]> {
  return Promise.all(
    Object.entries(vercelAiTools(idleAgent)).map(async ([name, { description, inputSchema }]) => ({
      name,
      description,
      inputSchema: await asSchema(inputSchema).jsonSchema,
    })),
  );
}
