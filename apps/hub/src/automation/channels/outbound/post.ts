import type { Destination, Post } from '../adapter.js';
import { adapters } from '../adapters.js';
import { ChatMoved } from '../call-service.js';
import type { ServedType } from '../config.js';
import type { ReplyDeps } from '../deps.js';
import { readMarkdown } from '../formatting/read-markdown.js';
import { intoPieces, type RichText } from '../formatting/rich-text.js';
import { moveChat } from '../move-chat.js';
import { notingPost } from '../own-posts.js';
import type { OpenChannel } from '../store.js';

/** The messages that carry some Markdown. Neither service takes a blank one. */
export async function piecesOf(type: ServedType, markdown: string): Promise<RichText[]> {
  const whole = await readMarkdown(markdown);
  return intoPieces(whole, adapters[type].split(whole.text)).filter(({ text }) => text.trim());
}

/** Posts one message, and follows a chat that has moved. */
export async function postToChat(
  hub: ReplyDeps,
  channel: OpenChannel,
  to: Destination,
  post: Post,
  signal: AbortSignal,
): Promise<void> {
  const connection = { settings: hub.settings, config: channel.config, signal };
  const text = post instanceof File ? '' : post.text;
  const postTo = (chatId: string): Promise<void> =>
    notingPost(hub.db, { channel_id: channel.id, chat_id: chatId, text }, () =>
      adapters[channel.channel_type].post(connection, { ...to, chatId }, post),
    );
  try {
    await postTo(to.chatId);
  } catch (error) {
    if (!(error instanceof ChatMoved)) throw error;
    await moveChat(hub, channel.id, { from: to.chatId, to: error.to });
    await postTo(error.to);
  }
}
