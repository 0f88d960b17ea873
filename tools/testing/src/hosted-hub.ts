import { fork, type ChildProcess } from 'node:child_process';
import { on } from 'node:events';
import { FIRST_START, HUB_ENV } from './hub-set-up.js';
import { TEST_FLAGS } from './node-flags.js';
import { binPath, type ProgramOptions } from './run-program.js';
import { accessHub, type HubAccess, type HubAddress } from './test-workspace.js';

/** A hub on a free port, with a store of its own. */
export interface HostedHub extends HubAccess {
  /** Closes the hub and deletes its store. */
  stop(): Promise<void>;
}

type Answer<Result> = { id: number; result: Result; failure?: string };

let host: ChildProcess | undefined;
let lastId = 0;

/** Starts a real hub, in a process that test files use one after another. It needs the bundles. */
export async function startHub({
  env,
  allowPrivateUrls,
}: Pick<ProgramOptions, 'env'> & { allowPrivateUrls?: boolean } = {}): Promise<HostedHub> {
  const mcpLauncher = { command: process.execPath, args: [binPath('molecule-mcp')] };
  const address = await askHost<HubAddress>('start', {
    preparation: FIRST_START,
    env: { ...HUB_ENV, ...env },
    options: { allowPrivateUrls, mcpLauncher },
  });
  return { ...accessHub(address), stop: () => askHost('stop', address.url) };
}

async function askHost<Result>(name: string, input: unknown): Promise<Result> {
  if (!host?.connected) host = startHost();
  const id = ++lastId;
  const answers = on(host, 'message', { close: ['exit'] }) as AsyncIterable<[Answer<Result>]>;
  host.send({ id, name, input });
  for await (const [answer] of answers) {
    if (answer.id !== id) continue;
    if (answer.failure) throw new Error(answer.failure);
    return answer.result;
  }
  throw new Error(`The process that hosts the hubs ended before it could ${name} one.`);
}

/** It ends with this process. */
function startHost(): ChildProcess {
  const { PATH, TMPDIR, TEMP, LIGAND_TEST_DATABASE_URL } = process.env;
  const child = fork(new URL('hub-host.js', import.meta.url), {
    execArgv: [...TEST_FLAGS],
    env: { PATH, TMPDIR, TEMP, LIGAND_TEST_DATABASE_URL },
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
  });
  child.unref();
  return child;
}
