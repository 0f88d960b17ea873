import { LigandError } from '@ligand/std/errors';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import type { Membership } from '../tool-context.js';
import { sendToPeer } from './send-to-peer.js';

const failure = (code: string) => new LigandError({ code, message: 'It failed.', hint: '' });

async function sendThrough(send: () => Promise<unknown>): Promise<unknown> {
  const self = { api: { a2a: { send } } } as unknown as Membership;
  const conversation = { self, peerId: 'peer', signal: undefined };
  const end = sendToPeer(conversation, { text: 'hi', messageId: 'm1' }).catch((error) => error);
  await vi.runAllTimersAsync();
  return end;
}

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

test('a message that got no answer is sent again under the same id', async () => {
  const send = vi.fn().mockRejectedValueOnce(failure('timeout')).mockResolvedValue('taken');

  expect(await sendThrough(send)).toBe('taken');
  expect(send.mock.calls.map(([{ body }]) => body.params.message.messageId)).toEqual(['m1', 'm1']);
});

test.each([
  ['no answer', failure('unreachable'), 5],
  ['a refusal', Object.assign(failure('unreachable'), { status: 502, body: {} }), 1],
])('%s is given up on', async (_, error, tries) => {
  const send = vi.fn().mockRejectedValue(error);

  expect(await sendThrough(send)).toBe(error);
  expect(send).toHaveBeenCalledTimes(tries);
});
