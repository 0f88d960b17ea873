import { toolInputSchema, type ToolResult, type ToolSpec } from '@ligand/contracts';
import { mcpAnnotations, mcpContent } from '@ligand/contracts/tools';
import {
  McpServer,
  ProtocolError,
  ProtocolErrorCode,
  type Tool,
} from '@modelcontextprotocol/server';
import manifest from '../package.json' with { type: 'json' };

type Listed = Pick<ToolSpec, 'name' | 'short' | 'input' | 'hints'>;

export interface ToolServerOptions<Spec extends Listed> {
  name: string;
  instructions: string;
  tools: readonly Spec[];
  /** The signal is aborted when the host cancels the call. */
  call: (tool: Spec, args: unknown, signal: AbortSignal) => Promise<ToolResult>;
  /** Called whenever the host lists or calls tools. */
  onRequest?: () => void;
}

/** An MCP server that lists these tools, and runs no others. */
export function toolServer<Spec extends Listed>({
  name,
  instructions,
  tools,
  call,
  onRequest,
}: ToolServerOptions<Spec>): McpServer {
  const mcp = new McpServer({ name, version: manifest.version }, { instructions });
  // Not registerTool, which would check arguments its own way: all adapters do it alike.
  const { server } = mcp;
  server.registerCapabilities({ tools: { listChanged: false }, logging: {} });
  server.setRequestHandler('tools/list', () => {
    onRequest?.();
    return { tools: tools.map(describeTool) };
  });
  server.setRequestHandler('tools/call', async ({ params }, { mcpReq }) => {
    onRequest?.();
    const tool = tools.find((candidate) => candidate.name === params.name);
    if (!tool) {
      const message = `There is no tool named ${params.name}. See tools/list.`;
      throw new ProtocolError(ProtocolErrorCode.InvalidParams, message);
    }
    const { text, isError } = await call(tool, params.arguments, mcpReq.signal);
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- Before 2026-07-28 nothing else names the client.
    return { ...mcpContent(text, server.getClientVersion()?.name), isError };
  });
  return mcp;
}

function describeTool(tool: Listed): Tool {
  return {
    name: tool.name,
    description: tool.short,
    inputSchema: toolInputSchema(tool) as Tool['inputSchema'],
    annotations: mcpAnnotations(tool.hints),
  };
}
