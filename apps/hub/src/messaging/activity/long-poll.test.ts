import { IncomingMessage, ServerResponse } from 'node:http';
import { Socket } from 'node:net';
import { expect, it, vi } from 'vitest';
import { LocalBus } from '../../base/cluster/bus.js';
import { longPoll } from './long-poll.js';
import { createWakeups } from './wakeups.js';

function setUp() {
  const wakeups = createWakeups(new LocalBus(console));
  const outgoing = new ServerResponse(new IncomingMessage(new Socket()));
  const wait = { workspaceId: 'w', seconds: 60, outgoing, stopping: new AbortController().signal };
  return { wakeups, wait };
}

it('does not miss a row that commits during a read', async () => {
  const { wakeups, wait } = setUp();
  const read = vi.fn(() => Promise.resolve(['row']));
  read.mockImplementationOnce(() => {
    wakeups.wake('w');
    return Promise.resolve([]);
  });
  expect(await longPoll(wakeups, wait, read)).toEqual(['row']);
});

it('reads nothing while it waits, and ends when the client leaves', async () => {
  const { wakeups, wait } = setUp();
  const read = vi.fn(() => Promise.resolve([]));
  const rows = longPoll(wakeups, wait, read);
  wakeups.wake('another');
  await new Promise(setImmediate);
  wait.outgoing.emit('close');
  expect(await rows).toEqual([]);
  expect(read).toHaveBeenCalledOnce();
});
