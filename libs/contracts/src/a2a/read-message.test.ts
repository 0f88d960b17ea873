import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readMessage, readReply } from './read-message.js';
import { messageSend } from './write-message.js';

const parts = [
  { kind: 'text', text: 'a' },
  { kind: 'file', text: 'no' },
  { type: 'text', text: 'b' },
  { text: 'c' },
];

test('what is written is read back', () => {
  fc.assert(
    fc.property(fc.string(), fc.uuid(), fc.uuid(), (text, messageId, asked) => {
      const request = messageSend({
        text,
        messageId,
        metadata: { in_reply_to: asked, expects_reply: false },
      });
      expect(readMessage(request)).toMatchObject({
        text,
        messageId,
        inReplyTo: asked,
        expectsReply: false,
      });
    }),
  );
});

test.each([
  { params: { message: { parts } } },
  { params: { message: { parts: [] }, parts } },
  { parts },
  JSON.stringify({ parts }),
])('text is found in request form %#', (request) =>
  expect(readMessage(request)).toMatchObject({ text: 'abc', expectsReply: true }),
);

test.each([
  { parts },
  { artifacts: [{ parts }] },
  { message: { parts } },
  { status: { message: { parts } } },
  'abc',
])('text is found in result form %#', (result) =>
  expect(readReply({ result })).toEqual({ outcome: 'answered', text: 'abc' }),
);

test.each([
  [{ error: { code: -32603, message: 'broke' } }, 'broke (code -32603)'],
  [{ error: 'plain' }, 'plain'],
  [{ result: { parts: [{ text: 'Agent error: x' }] } }, 'Agent error: x'],
  [{ result: { status: { state: 'failed' } } }, 'the agent gave up the task'],
  ['not json', 'the answer has neither a result nor an error'],
])('%j is a failure', (body, reason) =>
  expect(readReply(body)).toEqual({ outcome: 'failed', reason }),
);

test.each([{ status: 'queued', delivery_mode: 'poll' }, { queued: true }])(
  '%j is queued',
  (body) => {
    expect(readReply(body)).toEqual({ outcome: 'queued' });
  },
);

test('any JSON value can be read', () => {
  fc.assert(
    fc.property(fc.jsonValue(), (value) => {
      expect(readMessage({ params: { message: value } }).text).toBeTypeOf('string');
      expect(readReply({ result: value }).outcome).not.toBe('queued');
    }),
  );
});
