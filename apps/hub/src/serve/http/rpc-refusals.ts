import { platformContract } from '@ligand/contracts';
import { uuid } from '@ligand/contracts/routing';
import { jsonResponse, notFound, toHttpError, type HttpApp } from '@ligand/server-kit';

const PARSE_ERROR = -32700;

/** Gives MCP and A2A clients the refusals that they expect, for requests that reach no handler. */
export function refuseForRpcClients(app: HttpApp): void {
  const { mcp, standardA2a } = platformContract;
  app.on('POST', [mcp.call.path, standardA2a.call.path], async (http, next) => {
    await next();
    if (http.res.status === 401) http.res.headers.set('www-authenticate', 'Bearer');
    if (!http.error || http.res.status !== 400) return;
    if (!uuid.safeParse(http.req.param('id')).success) return;
    const error = { code: PARSE_ERROR, message: toHttpError(http.error).message };
    http.res = jsonResponse(400, { jsonrpc: '2.0', id: null, error });
  });
  // An MCP client takes 405 to mean that there is no stream to open and no session to end.
  app.on(['GET', 'DELETE'], mcp.call.path, (http) => http.body(null, 405, { allow: 'POST' }));
  // The A2A SDK resolves the card's path as a link, which drops an id that no slash follows.
  app.get(standardA2a.card.path.replace('/:id', ''), () => {
    throw notFound('The address of a card names a member.', 'End it in a slash: /a2a/ID/.');
  });
}
