import { ApiError, createClient, type ClientOptions } from '@ligand/client';
import { LigandError, type PlatformApi } from '@ligand/contracts';
import type { Credentials } from './credentials.js';
import { renewingToken } from './renew-token.js';

/** Short enough that an agent notices when its platform is upgraded or replaced. */
const FEATURES_FRESH_MS = 60_000;

/** A client, and what its platform can do. */
export interface Connection {
  readonly api: PlatformApi;
  /** The hub's additions that the platform has. Rejects when it cannot say just now. */
  features(signal?: AbortSignal): Promise<readonly string[]>;
}

export function connect(options: ClientOptions, credentials: Credentials): Connection {
  const api = renewingToken(createClient(options), credentials);
  let known: { features: readonly string[]; at: number } | undefined;
  return {
    api,
    async features(signal) {
      if (!known || performance.now() - known.at > FEATURES_FRESH_MS)
        known = { features: await askFeatures(api, signal), at: performance.now() };
      return known.features;
    },
  };
}

async function askFeatures(api: PlatformApi, signal?: AbortSignal): Promise<readonly string[]> {
  try {
    return (await api.health.check({ retries: 0, signal })).features ?? [];
  } catch (error) {
    const mayPass =
      !(error instanceof LigandError) ||
      error.retryable ||
      (error instanceof ApiError && error.status === 500);
    if (mayPass) throw error;
    // Whatever has no health route like the hub's is not a hub.
    return [];
  }
}

/** Whether the platform turned down the token. */
export function isRefusal(error: unknown): error is ApiError {
  return error instanceof ApiError && (error.status === 401 || error.status === 403);
}
