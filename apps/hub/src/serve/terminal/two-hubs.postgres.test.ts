import { accessHub, temporaryStore } from '@ligand/testing';
import { expect, onTestFinished, test } from 'vitest';
import { startHub } from '../start-hub.js';

test('a terminal on one hub reaches a runner on another', async () => {
  const store = await temporaryStore();
  const options = { port: 0, dataDir: store.dataDir, databaseUrl: store.url };
  const hubs = [await startHub(options), await startHub(options)] as const;
  onTestFinished(async () => {
    await Promise.all(hubs.map((hub) => hub.close()));
    await store.dispose();
  });
  const [here, there] = hubs.map(accessHub);
  const { params } = await here.join('worker');

  let running: Promise<void> | undefined;
  await new Promise<void>((onOpen) => {
    const runner = there.admin.terminal.offer({ params, onOpen, reconnect: false });
    running = (async () => {
      for await (const { session, ...command } of runner) {
        if (command.type === 'ack') return;
        if (command.type !== 'input') continue;
        runner.send(JSON.stringify({ type: 'output', session, text: `\0${command.text}` }));
      }
    })();
  });

  const shell = here.admin.terminal.open({ params });
  // A character may be split between two frames.
  const keys = Buffer.from('报');
  shell.send(keys.subarray(0, 1));
  shell.send(keys.subarray(1));
  const frames = [];
  for await (const frame of shell) frames.push(Buffer.from(frame).toString());
  await running;
  expect(frames).toEqual(['\0报', 'Error: The runner has disconnected.']);
});
