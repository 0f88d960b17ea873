import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { expect, it, onTestFinished } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';
import { LocalBus } from '../../base/cluster/bus.js';
import type { Db } from '../../base/database/tables.js';
import { createEvents } from '../../base/events/events.js';
import { Audience } from './audience.js';
import { outletOf } from './web-socket.js';

/** An admin's socket. It needs no database, and its chores run when the test says so. */
async function follow(autoPong: boolean) {
  const db = {} as Db;
  const bus = new LocalBus(console);
  const chores: (() => Promise<unknown>)[] = [];
  const audience = new Audience({
    db,
    bus,
    events: createEvents(db, bus, console),
    logger: console,
    stopping: new AbortController().signal,
    every: (_interval, _name, chore) => void chores.push(chore),
  });
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  server.on('connection', (socket) => audience.add({ outlet: outletOf(socket) }));
  await once(server, 'listening');
  const socket = new WebSocket(`ws://127.0.0.1:${(server.address() as AddressInfo).port}`, {
    autoPong,
  });
  onTestFinished(() => {
    socket.terminate();
    server.close();
  });
  await once(socket, 'open');
  const closed = once(socket, 'close').then(([code]) => code as number);
  return { bus, socket, closed, tick: () => Promise.all(chores.map((chore) => chore())) };
}

it('keeps a reader that answers pings, until the bus has a gap', async () => {
  const { bus, socket, closed, tick } = await follow(true);
  for (let turn = 0; turn < 5; turn++) {
    await Promise.all([once(socket, 'ping'), tick()]);
    // The answer to this shows that the hub has read the pong before it.
    socket.ping();
    await once(socket, 'pong');
  }
  bus.reportGap();
  expect(await closed).toBe(4409);
});

it('drops a reader that answers no ping', async () => {
  const { closed, tick } = await follow(false);
  for (let turn = 0; turn < 3; turn++) await tick();
  expect(await closed).toBe(1006);
});
