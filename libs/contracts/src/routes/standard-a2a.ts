import * as z from 'zod';
import { defineGroup, defineRoute } from '../route/define-route.js';
import { a2aResponse } from '../wire/a2a.js';
import { errorBody } from '../wire/error-body.js';
import { openEnum, openObject } from '../wire/open.js';
import { opaqueJson, opaqueObject, textUpTo, uuid, workspaceParams } from '../wire/scalars.js';
import { workspaceName, workspaceRole } from '../wire/workspace-fields.js';

export const standardA2aRoutes = defineGroup(() => ({
  card: defineRoute(
    {
      method: 'GET',
      path: '/a2a/:id/.well-known/agent-card.json',
      summary: "Read a member's A2A agent card",
      description:
        'Without a token the card says only how to authenticate. The header `A2A-Version: 1.0` chooses the form of 1.0 over that of 0.3.',
      pathParams: workspaceParams,
      responses: { 200: opaqueObject, 401: errorBody, 403: errorBody, 404: errorBody },
    },
    { auth: 'none', hubOnly: true },
  ),

  call: defineRoute(
    {
      method: 'POST',
      path: '/a2a/:id',
      summary: 'Call a member as a standard A2A agent',
      description:
        'It takes the JSON-RPC methods of A2A 1.0 and 0.3. The streaming methods answer with server-sent events, so call those with an A2A client.',
      pathParams: workspaceParams,
      body: z.object({
        jsonrpc: z.string().optional(),
        id: z.union([z.string(), z.number()]).nullish(),
        method: z.string().optional(),
        params: opaqueJson.optional(),
      }),
      responses: { 200: a2aResponse, 400: z.union([a2aResponse, errorBody]) },
    },
    { auth: 'peer', hubOnly: true, timeoutMs: 300_000 },
  ),

  join: defineRoute(
    {
      method: 'POST',
      path: '/a2a-servers',
      summary: 'Add a standard A2A server as a member',
      description:
        'The hub reads its card and tries its credential first, and adds nothing if that fails.',
      body: z.object({
        url: textUpTo(2000).describe("The server's address, or that of its card."),
        name: workspaceName,
        role: workspaceRole.optional().describe("By default, the card's description."),
        parent_id: uuid.optional(),
        credential: textUpTo(16_384)
          .optional()
          .describe('The token, API key or `USER:PASSWORD` that the card asks for.'),
        workspace_id: uuid
          .optional()
          .describe(
            'A server that has joined before, whose address or credential has changed. It keeps its name.',
          ),
      }),
      responses: {
        200: openObject({
          id: z.string(),
          name: z.string(),
          url: z.string().describe('Where the hub calls the server.'),
          protocol_version: z.string(),
          transport: openEnum(['JSONRPC', 'HTTP+JSON']),
        }),
        404: errorBody,
        409: errorBody,
      },
    },
    { auth: 'admin', hubOnly: true },
  ),
}));
