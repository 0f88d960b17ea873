import { runTool, toolRegistry, type ToolContext, type ToolSpec } from '@ligand/contracts';
import { toolInputSchema, toolInstructions } from '@ligand/contracts/internal';
import {
  McpServer,
  ProtocolError,
  ProtocolErrorCode,
  type Tool,
} from '@modelcontextprotocol/server';
import manifest from '../package.json' with { type: 'json' };
import { USUAL_POLL_SECS } from './settings.js';

/** What the tools act through. An agent from `createAgent` is one. */
export interface ToolSource {
  /** Asked once for each call. The signal is aborted when the host cancels that call. */
  toolContext(signal: AbortSignal): ToolContext | Promise<ToolContext>;
}

export interface McpServerOptions {
  /** The tools to serve. The whole registry by default. */
  tools?: readonly ToolSpec[];
  /** How long the model is told to wait for messages each turn: 2 s by default, 0 for not at all. */
  pollSecs?: number;
}

/** An MCP server with the agent tools, ready to connect to any transport of the official SDK. */
export function createMcpServer(
  source: ToolSource,
  { tools = toolRegistry, pollSecs = USUAL_POLL_SECS }: McpServerOptions = {},
): McpServer {
  const mcp = new McpServer(
    { name: 'molecule-mcp', version: manifest.version },
    { instructions: toolInstructions(pollSecs) },
  );
  // Not registerTool, which would check arguments its own way: runTool does it for all adapters.
  const { server } = mcp;
  server.registerCapabilities({ tools: { listChanged: false }, logging: {} });
  server.setRequestHandler('tools/list', () => ({ tools: tools.map(describeTool) }));
  server.setRequestHandler('tools/call', async ({ params }, { mcpReq }) => {
    const tool = tools.find(({ name }) => name === params.name);
    if (!tool) {
      const message = `There is no tool named ${params.name}. See tools/list.`;
      throw new ProtocolError(ProtocolErrorCode.InvalidParams, message);
    }
    const context = await source.toolContext(mcpReq.signal);
    const { text, isError } = await runTool(tool, context, params.arguments);
    return { content: [{ type: 'text', text }], isError };
  });
  return mcp;
}

function describeTool(tool: ToolSpec): Tool {
  const { readOnly, destructive, idempotent } = tool.hints;
  return {
    name: tool.name,
    description: tool.short,
    inputSchema: toolInputSchema(tool) as Tool['inputSchema'],
    // MCP gives the other two hints no meaning on a tool that only reads.
    annotations: readOnly
      ? { readOnlyHint: true }
      : { destructiveHint: destructive, idempotentHint: idempotent },
  };
}
