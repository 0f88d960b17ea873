import type {
  CallbackQuery,
  Chat as TelegramChat,
  Message,
  MessageOrigin,
  Update,
  User,
} from '@grammyjs/types';
import { isRecord } from '@ligand/std/json';
import { textAt } from '../adapter.js';
import { orUnreadable, type Chat, type ChatEvent, type Person, type Quote } from '../chat-event.js';
import { contentOf, withEntities } from './content.js';

export function readUpdate(given: unknown): ChatEvent | undefined {
  if (!isRecord(given)) return undefined;
  const update = given as Partial<Update>;
  return orUnreadable(() => {
    const written = update.message ?? update.channel_post;
    if (written) return readMessage(written, false);
    const edited = update.edited_message ?? update.edited_channel_post;
    // A live location is edited every few seconds.
    if (edited) return edited.location ? undefined : readMessage(edited, true);
    if (update.callback_query) return readPress(update.callback_query);
    return update.my_chat_member && { kind: 'seen', chat: chatOf(update.my_chat_member.chat) };
  });
}

function readMessage(message: Message, isEdit: boolean): ChatEvent | undefined {
  const chat = chatOf(message.chat);
  const { migrate_to_chat_id: to, migrate_from_chat_id: from, forward_origin: origin } = message;
  if (to) return { kind: 'moved', from: chat.id, to: String(to) };
  if (from) return { kind: 'moved', from: String(from), to: chat.id };
  const content = contentOf(message);
  if (!content || !message.message_id || isFromBot(message)) return { kind: 'seen', chat };

  // In a topic, a message that replies to nothing replies to the topic's start.
  const parent = message.reply_to_message?.forum_topic_created
    ? undefined
    : message.reply_to_message;
  const quoted = parent && contentOf(parent);
  // A broadcast channel's posts are all in its name, as are their copies in its discussion group.
  const isAnonymous = chat.type === 'channel' || message.is_automatic_forward;
  return {
    kind: 'message',
    chat,
    threadId: topicOf(message),
    messageId: isEdit
      ? `${message.message_id}-edit-${message.edit_date}`
      : String(message.message_id),
    parentId: (isEdit ? message : parent)?.message_id.toString(),
    sender: senderOf(message),
    text: content.text,
    quotes: quotesOf(
      message,
      parent && { author: senderOf(parent).displayName, text: quoted?.text ?? '' },
    ),
    files: [...content.files, ...(parent && !isFromBot(parent) ? (quoted?.files ?? []) : [])],
    remark: isEdit ? 'Edited' : origin && `Forwarded from ${authorOf(origin)}`,
    anonymousText: isAnonymous ? (message.text ?? message.caption ?? '') : undefined,
    extra: { chat_type: chat.type || undefined },
  };
}

function quotesOf({ quote, external_reply }: Message, whole: Quote | undefined): Quote[] {
  const author = whole?.author ?? (external_reply ? authorOf(external_reply.origin) : '');
  if (quote) return [{ author, text: withEntities(quote.text, quote.entities) }];
  return whole?.text ? [whole] : [];
}

function readPress({ id, from, message, data }: CallbackQuery): ChatEvent | undefined {
  if (!message || !data) return undefined;
  return {
    kind: 'button',
    chat: chatOf(message.chat),
    threadId: topicOf(message),
    sender: personOf(from),
    value: data,
    pressId: id,
    message: { id: String(message.message_id), text: '' },
  };
}

const topicOf = (message: Partial<Message>): string | undefined =>
  message.is_topic_message ? message.message_thread_id?.toString() : undefined;

/** Someone who writes in a chat's name comes with a stand-in bot as `from`. */
const isFromBot = ({ sender_chat, from }: Message): boolean =>
  !sender_chat && from?.is_bot === true;

function senderOf({ sender_chat, from, chat, author_signature }: Message): Person {
  const sender = personOf(sender_chat ?? from ?? chat);
  return author_signature ? { ...sender, displayName: author_signature } : sender;
}

function authorOf(origin: MessageOrigin): string {
  if (origin.type === 'hidden_user') return origin.sender_user_name;
  if (origin.type === 'user') return personOf(origin.sender_user).displayName;
  return personOf(origin.type === 'chat' ? origin.sender_chat : origin.chat).displayName;
}

function personOf(who: User | TelegramChat): Person {
  const id = String(who.id);
  const name = nameOf(who);
  return { id, username: who.username ?? (name || id), displayName: name || id };
}

function nameOf(who: User | TelegramChat): string {
  const title = 'title' in who ? who.title : undefined;
  return (
    title ?? ([who.first_name, who.last_name].filter(Boolean).join(' ') || (who.username ?? ''))
  );
}

const chatOf = (chat: TelegramChat): Chat => ({
  id: String(chat.id),
  name: nameOf(chat),
  type: textAt(chat, 'type'),
});
