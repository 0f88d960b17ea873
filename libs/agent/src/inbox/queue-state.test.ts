import type { InboxMessage } from '@ligand/contracts';
import { expect, it } from 'vitest';
import { QueueState, REMEMBERED_POPS, type Cursor, type QueueChange } from './queue-state.js';

const message = (number: number, createdMs = number): InboxMessage => ({
  activity_id: `id-${number}`,
  text: `m${number}`,
  peer_id: '',
  kind: 'canvas_user',
  method: 'message/send',
  created_at: new Date(createdMs).toISOString(),
});

const store = (state: QueueState, messages: InboxMessage[], to: Cursor = { at: '' }) =>
  state.apply({ type: 'batch', from: state.cursor, to, messages });

const textsOf = (state: QueueState) => [...state.unread()].map(({ text }) => text);

/** A state that has popped this many messages, as a process that starts later reads it. */
function afterPops(count: number): QueueState {
  const state = new QueueState();
  for (let number = 1; number <= count; number++) {
    store(state, [message(number)]);
    state.apply({ type: 'pop', pop: [`id-${number}`, number] });
  }
  const copy = new QueueState();
  for (const change of JSON.parse(JSON.stringify([...state.snapshot()])) as QueueChange[])
    copy.apply(change);
  return copy;
}

it('drops a batch that starts from a cursor that has moved on', () => {
  const state = new QueueState();
  store(state, [message(1)], { id: 'id-1', at: '' });
  const late = { from: undefined, to: { id: 'id-2', at: '' }, messages: [message(2)] };
  expect(state.apply({ type: 'batch', ...late })).toBe(false);
  expect(textsOf(state)).toEqual(['m1']);
});

it('stops growing, and still knows every popped message in a replay', () => {
  const count = 2 * REMEMBERED_POPS;
  const state = afterPops(count);
  expect(state.bytes).toBe(afterPops(REMEMBERED_POPS).bytes);
  store(state, [], { at: '', replaying: true });
  store(
    state,
    Array.from({ length: count + 1 }, (_, index) => message(index + 1)),
  );
  expect(textsOf(state)).toEqual([`m${count + 1}`]);
});

it('takes a new message from a platform whose clock was set back', () => {
  const state = afterPops(REMEMBERED_POPS + 5);
  store(state, [message(99_999, 1)]);
  expect(textsOf(state)).toEqual(['m99999']);
});
