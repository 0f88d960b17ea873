import type { HandlersOf, HubHandlers } from '../../team/access/handlers-of.js';
import { liveWorkspace } from '../../team/workspaces/store.js';
import { createRateLimit } from '../http/rate-limit.js';
import { untilOver } from '../http/until-over.js';
import type { BridgeDeps } from './deps.js';
import { answerPlainly, isPlainForm } from './plain-form.js';
import { endpointStream } from './stream.js';
import { bridgeContext } from './tool-context.js';
import { bridgeTools } from './tools.js';

const CALLS_A_MINUTE = 120;

/** The MCP bridge. Its tools call `others`, which does not hold the bridge, so none can loop. */
export function mcpHandlers(hub: BridgeDeps, others: HubHandlers): HandlersOf<'mcp'> {
  const tools = bridgeTools(hub.settings);
  const countCall = createRateLimit(CALLS_A_MINUTE);
  return {
    async call({ params, body, caller, http }) {
      const { incoming, outgoing } = http.env;
      const tokenId = caller.kind === 'workspace' ? caller.tokenId : caller.kind;
      countCall(tokenId, outgoing);
      const { id: workspaceId } = await liveWorkspace(hub.db, params.id);
      const signal = untilOver(hub.stopping, outgoing);
      const context = bridgeContext(hub, others, { workspaceId, tokenId, http, signal });
      const bridge = { hub, tools, context };
      if (!isPlainForm(incoming.headers, body)) {
        // Loaded here, so that it does not slow the hub's start.
        const { answerWithSdk } = await import('./streamable-http.js');
        const request = new Request(http.req.url, { method: 'POST', headers: http.req.header() });
        return answerWithSdk(bridge, request, body, signal);
      }
      const outcome = await answerPlainly(bridge, body);
      return { status: 200, body: { jsonrpc: '2.0', id: body.id ?? null, ...outcome } };
    },

    async stream({ params, http }) {
      const { id } = await liveWorkspace(hub.db, params.id);
      return endpointStream(id, untilOver(hub.stopping, http.env.outgoing));
    },
  };
}
