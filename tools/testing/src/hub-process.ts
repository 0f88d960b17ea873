import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { temporaryStore } from '@ligand/server-kit/testing';
import { FIRST_START, HUB_ENV } from './hub-set-up.js';
import { startProgram, type Program, type ProgramOptions } from './run-program.js';
import { accessHub, type HubAccess } from './test-workspace.js';

/** A `ligand hub` process on a free port, with a store of its own. */
export interface HubProcess extends HubAccess {
  /** Ends the process with `kill -9`. */
  kill(): Promise<void>;
  /** Kills it if it is running, and starts it again on the same port and store. */
  restart(): Promise<void>;
  /** Ends the process and deletes its store. */
  stop(): Promise<void>;
}

async function prepare(dataDir: string): Promise<void> {
  const hub = startProgram('ligand', ['hub', '--port', '0', '--data', dataDir]);
  await hub.printed(/listening on/);
  await hub.stop();
}

/** For tests of the command, and those that kill the hub. Others take `startHub`, which is quicker. */
export async function startHubProcess(
  options: { args?: string[]; env?: ProgramOptions['env'] } = {},
): Promise<HubProcess> {
  const store = await temporaryStore({ ...FIRST_START, prepare });
  const { dataDir } = store;
  const env = { ...HUB_ENV, DATABASE_URL: store.url, ...options.env };
  const launch = (port: string): Program =>
    startProgram('ligand', ['hub', '--port', port, '--data', dataDir, ...(options.args ?? [])], {
      env,
    });
  const urlOf = async (program: Program): Promise<string> =>
    (await program.printed(/http:\S+(?=\n)/))[0];

  let hub = launch('0');
  const url = await urlOf(hub);
  const adminToken =
    options.env?.ADMIN_TOKEN ?? (await readFile(join(dataDir, 'admin-token'), 'utf8')).trim();
  const kill = async (): Promise<void> => {
    await hub.stop('SIGKILL');
  };

  return {
    ...accessHub({ url, adminToken, dataDir }),
    kill,
    async restart() {
      await kill();
      hub = launch(new URL(url).port);
      await urlOf(hub);
    },
    async stop() {
      await kill();
      await store.dispose();
    },
  };
}
