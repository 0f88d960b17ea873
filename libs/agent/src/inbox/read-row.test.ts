import { messageSend, type Activity } from '@ligand/contracts';
import { expect, test } from 'vitest';
import { messageInRow } from './read-row.js';

test('says who wrote in which chat, unless a peer claims it', () => {
  const { params } = messageSend({ text: 'hi', messageId: 'm' });
  const metadata = { source: 'slack', chat_id: 'C7', user_id: 'U1', username: 'ann' };
  const row = {
    id: 'a',
    method: 'message/send',
    request_body: { params: { ...params, metadata } },
  };
  const chatFrom = (source_id: string | null) =>
    messageInRow({ ...row, source_id } as Activity, 'own')?.chat;
  expect(chatFrom(null)).toEqual({
    service: 'slack',
    chat_id: 'C7',
    chat_name: 'C7',
    user_id: 'U1',
    user_name: 'ann',
  });
  expect(chatFrom('peer')).toBeUndefined();
});
