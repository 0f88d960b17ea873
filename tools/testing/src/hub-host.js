// Runs hubs for the test process that forked it. Only the first pays for loading and compiling.
import { URL } from 'node:url';
import { borrowStore } from '@ligand/server-kit/testing';

const bundle = new URL('../../../apps/hub/dist/js/', import.meta.url);
const { hubOptionsFromEnv, startHub } = await import(`${bundle}index.js`);
const { startHubOn } = await import(`${bundle}serve/start-hub.js`);

const prepare = async (dataDir) => (await startHub({ port: 0, dataDir })).close();
const running = new Map();

const calls = {
  async start({ preparation, env, options }) {
    const store = await borrowStore({ ...preparation, prepare });
    const place = { port: 0, dataDir: store.dataDir, databaseUrl: store.url };
    const hub = await startHubOn(store.open, { ...hubOptionsFromEnv(env), ...options, ...place });
    running.set(hub.url, { hub, store });
    return { url: hub.url, adminToken: hub.adminToken, dataDir: hub.dataDir };
  },
  async stop(url) {
    const { hub, store } = running.get(url) ?? {};
    running.delete(url);
    await hub?.close();
    await store?.dispose();
  },
};

process.on('disconnect', () => process.exit());
process.on('message', ({ id, name, input }) =>
  calls[name](input).then(
    (result) => process.send({ id, result }),
    (error) => process.send({ id, failure: error.stack }),
  ),
);
