import { toolInputSchema, toolRegistry, type ToolSpec } from '@ligand/contracts';
import { cliCommands } from '@ligand/contracts/tools';
import { createOperatorServer } from '@ligand/mcp-adapter/operator';
import { Client, InMemoryTransport } from '@modelcontextprotocol/client';
import { blocks, code, fenced, page, type Page } from '../page.js';
import { showShape, type Schema } from './shape.js';

export function agentToolsPage(): Page {
  return page(
    'reference/agent-tools.md',
    'Agent tool reference',
    'Each tool as a model sees it. [Agent tools](../reference/tools.md) explains how they work together.',
    ...toolRegistry.map(describeTool),
  );
}

function describeTool(tool: ToolSpec): string {
  const { name, hints, permission } = tool;
  const command = cliCommands([tool])[0]?.form.command;
  const facts = [
    effectOf(hints.readOnly, hints.destructive),
    hints.idempotent && 'It is safe to repeat.',
    permission && `It needs the ${code(permission)} [permission](../concepts/security.md).`,
    command
      ? `In a shell it is [${code(`a2a ${command}`)}](a2a.md#a2a-${command}).`
      : tool.whyNoCli,
  ];
  return blocks(
    `## ${name}`,
    tool.short,
    tool.whenToUse,
    showCall(name, toolInputSchema(tool)),
    facts.filter(Boolean).join(' '),
  );
}

export async function operatorToolsPage(): Promise<Page> {
  const server = createOperatorServer({
    access: () => {
      throw new Error('Listing the tools must not need a platform.');
    },
  });
  const [clientSide, serverSide] = InMemoryTransport.createLinkedPair();
  const client = new Client({ name: 'docs', version: '1.0.0' });
  await server.connect(serverSide);
  await client.connect(clientSide);
  const { tools } = await client.listTools();
  await client.close();
  return page(
    'reference/operator-tools.md',
    'Operator tool reference',
    'What `ligand mcp --operator` lists. [Operator tools](../reference/mcp.md#the-operator-tools) has the set-up.',
    ...tools.map(({ name, description, inputSchema, annotations = {} }) =>
      blocks(
        `## ${name}`,
        description,
        showCall(name, inputSchema),
        // In MCP, a tool that does not say otherwise counts as destructive.
        effectOf(annotations.readOnlyHint ?? false, annotations.destructiveHint ?? true),
      ),
    ),
  );
}

function showCall(name: string, input: object): string {
  const schema = input as Schema;
  const hasArguments = Object.keys(schema.properties ?? {}).length > 0;
  return fenced('ts', `${name}(${hasArguments ? showShape(schema) : ''})`);
}

function effectOf(readOnly: boolean, destructive: boolean): string {
  if (readOnly) return 'It changes nothing.';
  return destructive ? 'It may remove or overwrite data.' : 'It makes a change.';
}
