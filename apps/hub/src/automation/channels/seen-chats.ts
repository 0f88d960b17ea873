import type { Db } from '../../base/database/tables.js';
import type { Chat } from './chat-event.js';
import type { ChannelRow, SeenChat } from './tables.js';

const MOST_SEEN_CHATS = 100;

/** Adds a chat to those known, or brings it up to date. The most recently met is last. */
export const withChat = (known: readonly SeenChat[], chat: SeenChat): SeenChat[] =>
  [...known.filter(({ chat_id }) => chat_id !== chat.chat_id), chat].slice(-MOST_SEEN_CHATS);

/** An update that a channel has had is gone from Telegram, so discovery reads these. */
export async function rememberChat(
  db: Db,
  channels: readonly ChannelRow[],
  { id: chat_id, name, type }: Chat,
): Promise<void> {
  for (const { id, channel_type, seen_chats } of channels) {
    const isKnown = seen_chats.some((seen) => seen.chat_id === chat_id && seen.name === name);
    if (isKnown || channel_type !== 'telegram') continue;
    await db
      .updateTable('channels')
      .set({ seen_chats: JSON.stringify(withChat(seen_chats, { chat_id, name, type })) })
      .where('id', '=', id)
      .execute();
  }
}
