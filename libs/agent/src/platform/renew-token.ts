import { ApiError } from '@ligand/client';
import { platformContract, type Contract, type PlatformApi } from '@ligand/contracts';
import { lazyRecord } from '@ligand/std/lazy';
import type { Credentials } from './credentials.js';

const HOW_TO_REJOIN =
  "Make a new token (`ligand join NAME` on a hub, the canvas's Tokens tab on Molecule), and start again with it.";

type Operation = (input: unknown) => Promise<unknown>;

/** Gives each call that gets a 401 one more try, if the state folder has a newer token. */
export function renewingToken(api: PlatformApi, credentials: Credentials): PlatformApi {
  const groups = api as unknown as Record<string, Record<string, Operation>>;
  const renewing = lazyRecord(Object.keys(groups), (group) =>
    renewGroup(group, groups[group] ?? {}, credentials),
  );
  return renewing as unknown as PlatformApi;
}

function renewGroup(
  group: string,
  operations: Record<string, Operation>,
  credentials: Credentials,
): Record<string, Operation> {
  for (const [name, route] of Object.entries((platformContract as Contract)[group] ?? {})) {
    const { transport, auth } = route.metadata;
    const operation = operations[name];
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
  return operations;
}
