import { ApiError } from '@ligand/client';
import { listRoutes, platformContract, type PlatformApi } from '@ligand/contracts';
import type { Credentials } from './credentials.js';

const HOW_TO_REJOIN =
  "Make a new token (`ligand join NAME` on a hub, the canvas's Tokens tab on Molecule), and start again with it.";

type Operation = (input: unknown) => Promise<unknown>;

/** Gives each call that gets a 401 one more try, if the state folder has a newer token. */
export function renewingToken(api: PlatformApi, credentials: Credentials): PlatformApi {
  const groups = api as unknown as Record<string, Record<string, Operation>>;
  for (const { group, name, route } of listRoutes(platformContract)) {
    const { transport, auth } = route.metadata;
    const operations = groups[group];
    const operation = operations?.[name];
    if (!operation || transport === 'sse' || transport === 'ws') continue;

    const call = async (input: unknown, isLastTry: boolean): Promise<unknown> => {
      const token = credentials.token();
      try {
        const answer = await operation(input);
        if (auth === 'workspace' || group === 'registry') credentials.noteAccepted(token);
        return answer;
      } catch (error) {
        if (!(error instanceof ApiError && error.status === 401)) throw error;
        if (credentials.reread(token) && !isLastTry) return call(input, true);
        const message = credentials.redact(error.message);
        throw new ApiError({ code: error.code, message, hint: HOW_TO_REJOIN }, route, error);
      }
    };
    operations[name] = Object.assign((input: unknown) => call(input, false), operation);
  }
  return api;
}
