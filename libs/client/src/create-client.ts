import { platformContract, type Api, type Contract, type PlatformApi } from '@ligand/contracts';
import { lazyRecord } from '@ligand/std/lazy';
import { operation } from './operation.js';
import { checkBaseUrl, type ClientOptions } from './options.js';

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
  // Most programs use a few of the groups, and only those that are read get built.
  const api = lazyRecord(Object.keys(contract), (group) =>
    Object.fromEntries(
      Object.entries(contract[group] ?? {}).map(([name, route]) => [
        name,
        operation(checked, route),
      ]),
    ),
  );
  return api as Api<C>;
}
