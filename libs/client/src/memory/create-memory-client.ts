import {
  listRoutes,
  memoryContract,
  memoryPagingContract,
  type Api,
  type CallOptions,
  type HealthResponse,
  type MemoryCapability,
  type MemoryContract,
  type MemoryPagingContract,
  type Route,
} from '@ligand/contracts';
import type { AnyRequest } from '@ligand/contracts/routing';
import { isSuccess, NetworkError } from '../errors.js';
import { exchange } from '../exchange.js';
import { checkBaseUrl, type ClientOptions } from '../options.js';
import { prepareCall } from '../prepare-call.js';
import { readAnswer } from '../read-answer.js';
import { withRetries } from '../retry.js';
import { Breaker } from './breaker.js';
import { asPluginError, breakerOpen, MemoryPluginError, pluginRefusal } from './errors.js';
import { mendLists, withAnyId, withoutDefaults } from './leniency.js';
import { parseMemoryTimeout } from './timeout.js';

const USUAL_URL = 'http://localhost:9100';

/** Where a memory plugin is, and how long to wait for it. */
export interface MemoryClientOptions extends Pick<ClientOptions, 'fetch' | 'background'> {
  /** `MEMORY_PLUGIN_URL` by default, or else `http://localhost:9100`. */
  baseUrl?: string;
  /** How long a call may take: `MEMORY_PLUGIN_TIMEOUT` by default, or else 2 s. */
  timeoutMs?: number;
}

/** Memory Plugin v1 as functions, named by their operation ids. */
export type MemoryClient = Api<MemoryContract>['v1'] &
  Api<MemoryPagingContract>['paging'] & {
    /** Asks whether the plugin serves `scanMemories` and `importMemory`, which are not part of v1. */
    canPage(options?: CallOptions): Promise<boolean>;
    /** Asks for the plugin's health, and keeps its capabilities. Call it at start, and to refresh. */
    probe(options?: CallOptions): Promise<HealthResponse>;
    /** Whether the last good probe listed a capability. False before the first. */
    supports(capability: MemoryCapability | (string & {})): boolean;
  };

/**
 * A client for a memory plugin. A call is tried once, unless it sets `retries`, and rejects with a
 * `MemoryPluginError`. After three transport failures or 5xx in a row, calls fail at once for 60 s.
 *
 * @example
 * const plugin = createMemoryClient({ baseUrl });
 * const { memories } = await plugin.searchMemories({ body: { namespaces: ['team:blue'] } });
 */
export function createMemoryClient(options: MemoryClientOptions = {}): MemoryClient {
  const settings = readSettings(options);
  const breaker = new Breaker();
  let capabilities: readonly string[] = [];

  async function send(route: Route, input: AnyRequest & CallOptions): Promise<unknown> {
    const call = prepareCall(settings, withAnyId(route), withoutDefaults(input));
    const { waitMs } = breaker;
    if (waitMs > 0) throw breakerOpen(waitMs);
    const answer = await exchange(settings, call).catch((error: unknown) => {
      if (error instanceof NetworkError) breaker.record(true);
      throw error;
    });
    breaker.record(answer.status >= 500);
    if (!isSuccess(answer.status)) throw pluginRefusal(call, answer);
    return readAnswer(call, { ...answer, body: mendLists(route, answer.body) });
  }

  const bind =
    (route: Route) =>
    (input: AnyRequest & CallOptions = {}): Promise<unknown> =>
      withRetries(() => send(route, input), input.retries ?? 0, input.signal).catch(
        (error: unknown) => {
          throw error === input.signal?.reason ? error : asPluginError(error);
        },
      );

  const operations = Object.fromEntries(
    listRoutes({ ...memoryContract, ...memoryPagingContract }).map(({ name, route }) => [
      name,
      bind(route),
    ]),
  ) as unknown as Omit<MemoryClient, 'canPage' | 'probe' | 'supports'>;
  return {
    ...operations,
    canPage: (callOptions) =>
      operations.getPaging(callOptions).then(
        () => true,
        (error: unknown) => {
          if (isUnknownRoute(error)) return false;
          throw error;
        },
      ),
    async probe(callOptions) {
      const health = await operations.getHealth(callOptions);
      capabilities = [...health.capabilities];
      return health;
    },
    supports: (capability) => capabilities.includes(capability),
  };
}

/** Plugins turn down a route that they lack in many ways. Only a failure leaves the question open. */
function isUnknownRoute(error: unknown): boolean {
  if (!(error instanceof MemoryPluginError)) return false;
  const { status, code } = error;
  if (status === undefined) return code === 'invalid_response';
  return status === 501 || (status < 500 && status !== 429);
}

function readSettings(options: MemoryClientOptions): ClientOptions {
  // A browser has no environment.
  const env = typeof process === 'undefined' ? {} : process.env;
  const baseUrl = options.baseUrl ?? (env.MEMORY_PLUGIN_URL?.trim() || USUAL_URL);
  return {
    ...options,
    baseUrl: checkBaseUrl(baseUrl, 'memory plugin', USUAL_URL),
    timeoutMs: options.timeoutMs ?? parseMemoryTimeout(env.MEMORY_PLUGIN_TIMEOUT),
    origin: null,
  };
}
