import { LigandError, listRoutes, platformContract, type Route } from '@ligand/contracts';
import { matchRoute } from '@ligand/contracts/routing';
import { http, type RequestHandler, type WebSocketHandler } from 'msw';
import { checkBaseUrl } from '../options.js';
import { decideReply } from './decide-reply.js';
import { encodeReply } from './encode-reply.js';
import type { Override, Overrides } from './override.js';
import { socketHandler } from './socket-handler.js';
import { acceptUpgrade, watchHandshakes } from './upgrade.js';

/** Where the mock platform is. */
export interface MockOptions {
  /** The address that the code under test calls. It may have a path. */
  baseUrl: string;
}

const isNode = 'process' in globalThis;

type Handler = RequestHandler | WebSocketHandler;

/**
 * A msw handler for every route. A route without an override answers with a fixed, valid sample.
 *
 * @example
 * const server = setupServer(...createHandlers({ baseUrl }, { discovery: { peers: [] } }));
 */
export function createHandlers(options: MockOptions, overrides: Overrides = {}): Handler[] {
  const unused = new Map(
    Object.entries<object | undefined>(overrides).flatMap(([group, routes = {}]) =>
      Object.entries<unknown>({ ...routes }).map(([name, given]) => [`${group}.${name}`, given]),
    ),
  );
  const handlers = listRoutes(platformContract).map(({ group, name, route }) => {
    const override = unused.get(`${group}.${name}`);
    unused.delete(`${group}.${name}`);
    return handlerFor(options, route, override);
  });
  if (unused.size === 0) return handlers;
  throw new LigandError({
    code: 'invalid_config',
    message: `There is no route ${[...unused.keys()].join(', ')} to override.`,
    hint: 'Name it as the client does.',
  });
}

/**
 * The handler for one route, to change its answer during a test.
 *
 * @example
 * server.use(createHandler({ baseUrl }, platformContract.discovery.peers, []));
 */
export function createHandler<R extends Route>(
  options: MockOptions,
  route: R,
  override?: NoInfer<Override<R>>,
): Handler {
  return handlerFor(options, route, override);
}

function handlerFor(options: MockOptions, route: Route, override: unknown): Handler {
  const baseUrl = checkBaseUrl(options.baseUrl);
  if (route.metadata.transport === 'ws') {
    if (!isNode) return socketHandler(baseUrl, route, override);
    watchHandshakes();
  }

  // The contract does the matching, so that the order of the handlers cannot change the route.
  const paramsOf = ({ url }: Request): Record<string, string> | undefined => {
    if (!url.startsWith(`${baseUrl}/`)) return undefined;
    const path = url.slice(baseUrl.length).replace(/[?#].*/, '');
    const match = matchRoute(platformContract, route.method, path);
    return match?.route === route ? match.params : undefined;
  };
  return http[route.method.toLowerCase() as Lowercase<Route['method']>](
    ({ request }) => paramsOf(request) !== undefined,
    async ({ request }) => {
      const reply = await decideReply(route, paramsOf(request) ?? {}, request.clone(), override);
      return reply.status === 101 ? acceptUpgrade(request, reply.body) : encodeReply(route, reply);
    },
  );
}
