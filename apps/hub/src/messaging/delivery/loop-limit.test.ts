import { expect, it, onTestFinished, vi } from 'vitest';
import { LocalBus } from '../../base/cluster/bus.js';
import { LoopLimit } from './loop-limit.js';

/** Two hubs on one bus, which take turns. */
function team() {
  const bus = new LocalBus(console);
  const activity = { append: () => Promise.resolve() };
  const hubs = [1, 2].map(
    () => new LoopLimit({ bus, activity, events: { emit() {} }, every() {} }),
  );
  let turn = 0;
  const send = (from, to, kind = 'request', { isRead = true } = {}) => {
    const hub = hubs[turn++ % 2];
    hub.sent(from, to, hub.admit(from, to, kind));
    if (isRead) hub.delivered(to);
  };
  return { hub: hubs[0], send };
}

const times = (count: number, step: () => void) => () => {
  for (let round = 0; round < count; round++) step();
};

it('stops a ring, and lets it go on after a quiet spell', () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => void vi.useRealTimers());
  const { send } = team();
  const ring = () => ['ab', 'bc', 'ca'].forEach(([from, to]) => send(from, to));
  expect(times(70, ring)).toThrow(/stopped a loop/);
  vi.advanceTimersByTime(11 * 60_000);
  expect(times(60, ring)).not.toThrow();
});

it('lets delegations go on for ever, with notes and questions in between', () => {
  const { hub, send } = team();
  const round = () => {
    send('lead', 'coder');
    send('coder', 'lead');
    send('coder', 'lead', 'answer');
    send('lead', 'coder');
    send('coder', 'lead', 'answer');
    hub.settled('lead', 'coder');
  };
  expect(times(1000, round)).not.toThrow();
});

it('does not count one-way traffic, or messages that nobody has read', () => {
  const { send } = team();
  expect(times(1000, () => send('a', 'b'))).not.toThrow();
  const unread = () =>
    ['cd', 'dc'].forEach(([from, to]) => send(from, to, 'request', { isRead: false }));
  expect(times(1000, unread)).not.toThrow();
});
