import { ApiError, createClient, isApiError, type ClientOptions } from '@ligand/client';
import type { PlatformApi } from '@ligand/contracts';

type AnyOperation = (input: unknown) => unknown;

/** A client that holds refusals to the contract too, where a user's checks only successes. */
export function createStrictClient(options: ClientOptions): PlatformApi {
  const client = createClient(options);
  for (const group of Object.values(client) as Record<string, AnyOperation>[]) {
    for (const [name, operation] of Object.entries(group)) {
      const checked: AnyOperation = (input) => {
        const outcome = operation(input);
        return outcome instanceof Promise ? outcome.catch(checkRefusal) : outcome;
      };
      group[name] = Object.assign(checked, operation);
    }
  }
  return client;
}

function checkRefusal(error: unknown): never {
  const fits: boolean =
    !(error instanceof ApiError) || isApiError(error, error.route, error.status);
  throw fits
    ? error
    : new Error('The hub refused with a body outside the contract.', { cause: error });
}
