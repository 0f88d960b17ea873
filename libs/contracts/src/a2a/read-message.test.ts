import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readMessage } from './read-message.js';
import { readReply } from './read-reply.js';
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
  expect(readMessage(request)).toMatchObject({ text: 'a\nb\nc', expectsReply: true }),
);

test.each([
  { parts },
  { artifacts: [{ parts }] },
  { message: { parts } },
  { status: { message: { parts } } },
  'a\nb\nc',
])('text is found in result form %#', (result) =>
  expect(readReply({ result })).toEqual({ outcome: 'answered', text: 'a\nb\nc' }),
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

const said = (text: string) => ({ parts: [{ text }] });
const draft = [said('draft')];

test.each([
  ['working', { outcome: 'queued' }],
  ['submitted', { outcome: 'queued' }],
  ['input-required', { outcome: 'queued', question: 'why' }],
  ['TASK_STATE_AUTH_REQUIRED', { outcome: 'queued', question: 'why' }],
  ['TASK_STATE_REJECTED', { outcome: 'failed', reason: 'why' }],
  ['completed', { outcome: 'answered', text: 'draft' }],
])('a task that is %s', (state, reply) => {
  const task = { status: { state, message: said('why') }, artifacts: draft };
  expect([readReply({ result: task }), readReply({ result: { task } })]).toEqual([reply, reply]);
});

test.each([
  [{ kind: 'data', data: { rows: 3 } }, '{"rows":3}'],
  [{ data: [0] }, '[0]'],
  [
    { kind: 'file', file: { name: 'a.png', uri: 'https://x.test/a' } },
    '[file: a.png, https://x.test/a]',
  ],
  [{ raw: btoa('a,b'), filename: 't.csv', mediaType: 'text/csv' }, '[file: t.csv, text/csv]\na,b'],
  [{ file: { bytes: btoa('\xff'), mimeType: 'text/plain' } }, '[file: unnamed, text/plain]'],
])('the part %j is readable', (part, text) => {
  expect(readReply({ result: { parts: [part] } })).toEqual({ outcome: 'answered', text });
  expect(readMessage({ parts: [part] }).text).toBe(text);
});

test.each([{ text: 'go' }, { message: 'go' }, { params: { message: { text: 'go' } } }])(
  'text in place of parts is read: %j',
  (request) => expect(readMessage(request).text).toBe('go'),
);

test('any JSON value can be read', () => {
  fc.assert(
    fc.property(fc.jsonValue(), (value) => {
      expect(readMessage({ params: { message: value } }).text).toBeTypeOf('string');
      expect(readReply({ result: value }).outcome).not.toBe('queued');
    }),
  );
});
