import { platformContract, type PlatformContract } from '@ligand/contracts';
import {
  bindContract,
  jsonResponse,
  notFound,
  toHttpError,
  type HttpApp,
  type HttpContext,
  type HttpError,
} from '@ligand/server-kit';
import { Hono } from 'hono';
import { offeredAuthorization } from '../../observe/streams/subprotocols.js';
import { authorize } from '../../team/access/authorize.js';
import { createIdentify, type Caller } from '../../team/access/caller.js';
import type { HubHandlers } from '../../team/access/handlers-of.js';
import { serveConsole } from '../console/serve.js';
import { unservedRoutes } from '../unserved.js';
import { answerPreflight, applyBrowserRules } from './browser-rules.js';
import type { HttpDeps } from './deps.js';
import { createHostCheck } from './host-check.js';
import { createRateLimit } from './rate-limit.js';
import { refuseForRpcClients } from './rpc-refusals.js';

const UNMATCHED = 'unmatched';

/** The hub's HTTP side: the platform contract behind CORS, the rate limit and the access rules. */
export function createApp(hub: HttpDeps, adminToken: string, handlers: HubHandlers): HttpApp {
  const { db, settings, logger, metrics } = hub;
  const identify = createIdentify(db, adminToken);
  const countRequest = createRateLimit(settings.rateLimit);
  const app: HttpApp = new Hono();

  const checkHost = createHostCheck(settings);
  app.use((http, next) => {
    // A chat service proves itself by its signature, and comes through a tunnel of any name.
    if (!http.req.path.startsWith('/webhooks/')) checkHost(http.env.incoming.headers.host);
    return next();
  });

  app.options('*', (http: HttpContext) => {
    metrics.countRequest(UNMATCHED, http);
    applyBrowserRules(settings.corsOrigins, http);
    return answerPreflight();
  });

  serveConsole(app);
  refuseForRpcClients(app);
  bindContract<PlatformContract, Caller>(app, platformContract, {
    handlers,
    unserved: unservedRoutes,
    async admit(route, http, read): Promise<Caller> {
      const { incoming, outgoing } = http.env;
      metrics.countRequest(route.path, http);
      applyBrowserRules(settings.corsOrigins, http);
      const offered =
        route.metadata.transport === 'ws' ? offeredAuthorization(incoming.headers) : undefined;
      const caller = await identify(incoming.headers.authorization ?? offered);
      countRequest(rateKey(caller, incoming.socket.remoteAddress), outgoing);
      const claimedId = incoming.headers['x-workspace-id']?.toString();
      await authorize(db, {
        route,
        caller,
        claimedId,
        hasOrigin: 'origin' in incoming.headers,
        read,
      });
      return caller;
    },
  });

  app.notFound((http: HttpContext) => {
    metrics.countRequest(UNMATCHED, http);
    return refuse(http, notFound('There is no such route.', 'Check the method and the path.'));
  });
  app.onError((thrown, http) => {
    const error = toHttpError(thrown);
    // An agent's own 500 is relayed on purpose, and is no fault of the hub's.
    if (error.status === 500 && error !== thrown)
      logger.error(`${http.req.method} ${JSON.stringify(http.req.path)} failed`, thrown);
    return refuse(http, error);
  });
  return app;
}

/**
 * A token that is not live counts against its address, and one that an agent made against the one
 * that it was given. Or else more tokens would lift the limit.
 */
function rateKey(caller: Caller, address: string | undefined): string {
  if (caller.kind === 'stranger') return address ?? caller.kind;
  return caller.kind === 'workspace' ? (caller.issuedId ?? caller.tokenId) : caller.kind;
}

function refuse(http: HttpContext, error: HttpError): Response {
  const { status, message, code, hint, retryable, retryAfterSeconds, fields } = error;
  if (retryAfterSeconds !== undefined)
    http.env.outgoing.setHeader('retry-after', retryAfterSeconds);
  return jsonResponse(status, {
    error: message,
    code,
    hint,
    retryable,
    retry_after: retryAfterSeconds,
    ...fields,
  });
}
