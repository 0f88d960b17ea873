import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { temporaryStore, type Preparation } from '@ligand/server-kit/testing';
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

/** It goes by the bundles, which may be older than the source. */
const firstStart: Preparation = {
  name: 'hub-bundle',
  sources: ['apps/hub', 'libs/memory', 'libs/server-kit'].map(
    (project) => new URL(`../../../${project}/dist/js`, import.meta.url),
  ),
  async prepare(dataDir) {
    const hub = startProgram('ligand', ['hub', '--port', '0', '--data', dataDir]);
    await hub.printed(/listening on/);
    await hub.stop();
  },
};

/** Starts a real hub. The packages must have been bundled. */
export async function startHub(
  options: { args?: string[]; env?: ProgramOptions['env'] } = {},
): Promise<HubProcess> {
  const store = await temporaryStore(firstStart);
  const { dataDir } = store;
  const env = { DATABASE_URL: store.url, RATE_LIMIT: '10000000', ...options.env };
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
