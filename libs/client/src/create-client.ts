import {
  listRoutes,
  platformContract,
  type Api,
  type CallOptions,
  type Contract,
  type PlatformApi,
  type Route,
} from '@ligand/contracts';
import type { AnyRequest } from '@ligand/contracts/internal';
import { exchange } from './exchange.js';
import { checkBaseUrl, type ClientOptions } from './options.js';
import { prepareCall } from './prepare-call.js';
import { readAnswer } from './read-answer.js';
import { withRetries } from './retry.js';

const USUAL_RETRIES = 3;

/**
 * A client for a Molecule server or a Ligand hub, with one function for each route.
 *
 * A call resolves to the body of a success. It rejects with an `ApiError` when the server refuses,
 * a `NetworkError` when no answer comes, a `LigandError` when the request or the answer does not
 * fit the contract, and the signal's own reason when it is aborted.
 *
 * @example
 * const client = createClient({ baseUrl, token, workspaceId });
 * const peers = await client.discovery.peers({ params: { id: workspaceId } });
 */
export function createClient(options: ClientOptions): PlatformApi {
  return bindClient(platformContract, options);
}

function bindClient<C extends Contract>(contract: C, options: ClientOptions): Api<C> {
  const checked = { ...options, baseUrl: checkBaseUrl(options.baseUrl) };
  const api: Record<string, Record<string, unknown>> = {};
  for (const { group, name, route } of listRoutes(contract)) {
    (api[group] ??= {})[name] = (input: AnyRequest & CallOptions = {}) =>
      callRoute(checked, route, input);
  }
  return api as Api<C>;
}

async function callRoute(
  options: ClientOptions,
  route: Route,
  input: AnyRequest & CallOptions,
): Promise<unknown> {
  const call = prepareCall(options, route, input);
  const retries = input.retries ?? options.retries ?? USUAL_RETRIES;
  return withRetries(
    async () => readAnswer(call, await exchange(options, call)),
    retries,
    call.signal,
  );
}
