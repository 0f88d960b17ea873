import * as z from 'zod';
import { defineGroup, defineRoute } from '../route/define-route.js';
import { errorBody } from '../wire/error-body.js';
import { openEnum, openObject } from '../wire/open.js';
import { opaqueJson, opaqueObject, workspaceParams } from '../wire/scalars.js';

const rpcId = z.union([z.string(), z.number()]).nullable();

/** The fields of the answers to `initialize`, `tools/list` and `tools/call`. */
const mcpResult = openObject({
  protocolVersion: z.string().optional(),
  capabilities: opaqueObject.optional(),
  serverInfo: openObject({ name: z.string(), version: z.string() }).optional(),
  tools: z
    .array(openObject({ name: z.string(), description: z.string(), inputSchema: opaqueObject }))
    .optional(),
  content: z.array(openObject({ type: openEnum(['text']), text: z.string() })).optional(),
  isError: z.boolean().optional(),
});

const mcpResponse = openObject({
  jsonrpc: z.string(),
  id: rpcId,
  result: mcpResult.optional(),
  error: openObject({ code: z.int(), message: z.string() }).optional(),
}).meta({ id: 'McpResponse' });

export const mcpRoutes = defineGroup(() => ({
  call: defineRoute(
    {
      method: 'POST',
      path: '/workspaces/:id/mcp',
      summary: "Send one JSON-RPC request to the platform's MCP bridge",
      description:
        'A tool that fails answers 200, with a JSON-RPC error. On the hub, a request that accepts both JSON and an event stream is served as Streamable HTTP instead.',
      pathParams: workspaceParams,
      body: z.object({
        jsonrpc: z.string().optional(),
        id: rpcId.optional(),
        method: openEnum([
          'initialize',
          'notifications/initialized',
          'tools/list',
          'tools/call',
        ]).optional(),
        params: opaqueJson.optional(),
      }),
      responses: { 200: mcpResponse, 400: z.union([mcpResponse, errorBody]) },
    },
    { auth: 'workspace', timeoutMs: 60_000 },
  ),

  stream: defineRoute(
    {
      method: 'GET',
      path: '/workspaces/:id/mcp/stream',
      summary: "Open the MCP bridge's event stream",
      description: 'Its one event, `endpoint`, holds the path to send requests to.',
      pathParams: workspaceParams,
      responses: { 200: z.string() },
    },
    { auth: 'workspace', transport: 'sse', responseType: 'text/event-stream' },
  ),
}));
