import { accessHub, temporaryStore } from '@ligand/testing';
import { expect, it, onTestFinished } from 'vitest';
import { startHub } from '../../serve/start-hub.js';
import { inbox, textsOf } from '../../test-support/messages.js';

it('fires each occurrence once between two hubs', async () => {
  const store = await temporaryStore();
  let now = new Date('2030-01-01T00:30:00Z');
  const scheduler = { tickMs: 1, now: () => now };
  const options = { port: 0, dataDir: store.dataDir, databaseUrl: store.url, scheduler };
  const hubs = [await startHub(options), await startHub(options)] as const;
  onTestFinished(async () => {
    await Promise.all(hubs.map((hub) => hub.close()));
    await store.dispose();
  });
  const agent = await accessHub(hubs[0]).join('worker');
  const { api, params } = agent;
  const names = [...'abcdefghij'];
  for (const name of names) {
    await api.schedules.create({ params, body: { name, prompt: name, cron_expr: '0 * * * *' } });
  }

  const counts = async () => (await api.schedules.list({ params })).map((one) => one.run_count);
  for (const hour of [1, 2, 3]) {
    now = new Date(`2030-01-01T0${hour}:00:00Z`);
    await expect.poll(counts).toEqual(names.map(() => hour));
  }
  expect(textsOf(await inbox(agent)).sort()).toEqual(names.flatMap((name) => [name, name, name]));
});
