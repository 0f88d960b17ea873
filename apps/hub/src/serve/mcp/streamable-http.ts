import { mcpAnnotations, mcpContent } from '@ligand/contracts/tools';
import {
  createMcpHandler,
  isLegacyRequest,
  McpServer,
  ProtocolError,
  ProtocolErrorCode,
  WebStandardStreamableHTTPServerTransport,
  type Tool,
} from '@modelcontextprotocol/server';
import { callBridgeTool, SERVER_INFO, type Bridge } from './call.js';
import { describeTool } from './tools.js';

/** Answers one request with the MCP SDK. No session is kept, so any hub can take the next. */
export async function answerWithSdk(
  bridge: Bridge,
  request: Request,
  parsedBody: unknown,
  over: AbortSignal,
): Promise<Response> {
  if (await isLegacyRequest(request, parsedBody)) {
    // The SDK's own fallback for the revisions before 2026 would stream each answer.
    const transport = new WebStandardStreamableHTTPServerTransport({
      sessionIdGenerator: undefined,
      enableJsonResponse: true,
    });
    const server = bridgeServer(bridge);
    await server.connect(transport);
    return transport.handleRequest(request, { parsedBody }).finally(() => server.close());
  }
  const handler = createMcpHandler(() => bridgeServer(bridge), { legacy: 'reject' });
  const response = await handler.fetch(request, { parsedBody });
  // The answer may be a stream that is still open.
  over.addEventListener('abort', () => void handler.close(), { once: true });
  return response;
}

function bridgeServer(bridge: Bridge): McpServer {
  const mcp = new McpServer(SERVER_INFO);
  // Not registerTool, which would check arguments its own way: all adapters do it alike.
  const { server } = mcp;
  server.registerCapabilities({ tools: { listChanged: false }, logging: {} });
  server.setRequestHandler('tools/list', () => ({
    tools: bridge.tools.map(
      (tool) => ({ ...describeTool(tool), annotations: mcpAnnotations(tool.hints) }) as Tool,
    ),
  }));
  server.setRequestHandler('tools/call', async ({ params }) => {
    const { text, problem } = await callBridgeTool(bridge, params);
    if (!problem) return mcpContent(text);
    if (problem.code === 'unknown_tool')
      throw new ProtocolError(ProtocolErrorCode.InvalidParams, text);
    // As a result, so that the model reads it and can correct its call.
    const note = `${problem.code}${problem.retryable ? ', safe to retry' : ''}`;
    return { content: [{ type: 'text', text: `Error: ${text} (${note})` }], isError: true };
  });
  return mcp;
}
