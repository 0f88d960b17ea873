import { expect, test } from 'vitest';
import { describeIssues } from '../route/describe-issues.js';
import { isEvent, socketEvent, storedEvent, streamEvent } from './event.js';

const time = '2026-05-01T10:00:00Z';

const envelopes = (name: string, payload: unknown) => [
  socketEvent.safeParse({ event: name, workspace_id: 'w', timestamp: time, payload }),
  streamEvent.safeParse({ type: name, timestamp: 1, data: payload }),
  storedEvent.safeParse({
    id: 'e',
    event_type: name,
    workspace_id: null,
    payload,
    created_at: time,
  }),
];

test.each(['WORKSPACE_CLONED', 'constructor'])('the unknown event %s passes', (name) => {
  expect(envelopes(name, [1]).map(({ success }) => success)).toEqual([true, true, true]);
});

test('a known event keeps its unknown keys, and is found by name', () => {
  for (const { data } of envelopes('WORKSPACE_PAUSED', { name: 'editor', by: 'admin' })) {
    expect(Object.values(data!)).toContainEqual({ name: 'editor', by: 'admin' });
    expect([isEvent(data!, 'WORKSPACE_PAUSED'), isEvent(data!, 'WORKSPACE_ONLINE')]).toEqual([
      true,
      false,
    ]);
  }
});

test('a known event with a field of the wrong type is refused', () => {
  for (const { error } of envelopes('WORKSPACE_PAUSED', { name: 7 }))
    expect(describeIssues(error!)).toMatch(/^(payload|data)\.name: expected string/);
});
