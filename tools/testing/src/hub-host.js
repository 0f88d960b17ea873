// Runs hubs for the test process that forked it. Only the first pays for loading and compiling.
const { hubOptionsFromEnv, startHub } = await import('../../../apps/hub/dist/js/index.js');

const hubs = new Map();

const calls = {
  async start({ env, options }) {
    const hub = await startHub({ ...hubOptionsFromEnv(env), ...options });
    hubs.set(hub.url, hub);
    return { url: hub.url, adminToken: hub.adminToken, dataDir: hub.dataDir };
  },
  async stop(url) {
    await hubs.get(url)?.close();
    hubs.delete(url);
  },
};

process.on('disconnect', () => process.exit());
process.on('message', ({ id, name, input }) =>
  calls[name](input).then(
    (result) => process.send({ id, result }),
    (error) => process.send({ id, failure: error.stack }),
  ),
);
