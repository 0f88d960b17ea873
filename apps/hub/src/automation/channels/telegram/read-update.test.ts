import type { Message } from '@grammyjs/types';
import { expect, it } from 'vitest';
import { readUpdate } from './read-update.js';

const chat = { id: 7, type: 'group', title: 'Team' } as const;
const from = { id: 42, is_bot: false, first_name: 'Ann', last_name: 'Lee' };
const usual = { message_id: 1, date: 1, chat, from };
const file = (file_id: string) => ({
  file_id,
  file_unique_id: 'u',
  width: 1,
  height: 1,
  duration: 1,
});
const read = (message: Partial<Message>) => readUpdate({ message: { ...usual, ...message } });

it.each<[Partial<Message>, object]>([
  [
    {
      text: '😀 see this',
      entities: [{ type: 'text_link', offset: 7, length: 4, url: 'https://a.test' }],
    },
    {
      text: '😀 see [this](https://a.test)',
      sender: { displayName: 'Ann Lee' },
      chat: { name: 'Team' },
    },
  ],
  [{ photo: [file('small'), file('large')] }, { text: '[photo]', files: [{ source: 'large' }] }],
  [
    { voice: file('v'), caption: 'listen' },
    { text: 'listen', files: [{ name: 'voice.ogg' }] },
  ],
  [{ location: { latitude: 1.5, longitude: 2 } }, { text: '[location: 1.5, 2]' }],
  [{ story: { chat, id: 1 } }, { text: '[Sent a story, which the hub cannot show.]' }],
  [
    {
      text: 'why?',
      reply_to_message: {
        ...usual,
        message_id: 9,
        photo: [file('p')],
        caption: 'a graph',
        reply_to_message: undefined,
      },
    },
    { parentId: '9', quotes: [{ author: 'Ann Lee', text: 'a graph' }], files: [{ source: 'p' }] },
  ],
  [
    {
      text: 'fyi',
      forward_origin: { type: 'hidden_user', date: 1, sender_user_name: 'Bo' },
      quote: { text: 'part', position: 0 },
    },
    { remark: 'Forwarded from Bo', quotes: [{ text: 'part' }] },
  ],
  [{ new_chat_members: [from] }, { kind: 'seen' }],
  [{ migrate_from_chat_id: 5 }, { kind: 'moved', from: '5', to: '7' }],
  [{ text: 'x', chat: undefined }, { kind: 'unreadable' }],
])('reads %j', (message, event) => expect(read(message)).toMatchObject(event));

it('reads a rich message as Markdown, with its files', () => {
  const cell = (text: string) => ({ text, align: 'left', valign: 'top' }) as const;
  const event = read({
    rich_message: {
      blocks: [
        { type: 'heading', size: 2, text: 'Plan' },
        {
          type: 'paragraph',
          text: [
            { type: 'bold', text: 'See ' },
            { type: 'url', text: 'this', url: 'https://a.test' },
          ],
        },
        {
          type: 'list',
          items: [
            { label: '•', has_checkbox: true, blocks: [{ type: 'paragraph', text: 'ship' }] },
          ],
        },
        {
          type: 'table',
          cells: [
            [cell('a'), cell('b')],
            [cell('1'), cell('2')],
          ],
          caption: 'Sums',
        },
        {
          type: 'collage',
          blocks: [{ type: 'photo', photo: [file('p')], caption: { text: 'Graph' } }],
        },
      ],
    },
  });
  expect(event).toMatchObject({
    text: '## Plan\n\n**See **[this](https://a.test)\n\n- [ ] ship\n\n| a | b |\n| --- | --- |\n| 1 | 2 |\nSums\n\n(photo)\nGraph',
    files: [{ source: 'p' }],
  });
});
