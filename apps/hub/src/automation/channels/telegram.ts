import { parseJsonBody } from '@ligand/server-kit';
import {
  isSameSecret,
  textAt,
  valueAt,
  type Adapter,
  type ChatMessage,
  type Line,
} from './adapter.js';
import { callService, refusal } from './call-service.js';
import { splitText } from './split-text.js';
import type { SeenChat } from './tables.js';

const LONGEST_TEXT = 4096;

export const telegram: Adapter = {
  verifies(request, { webhook_secret }) {
    const given = request.header('x-telegram-bot-api-secret-token') ?? '';
    return webhook_secret !== undefined && isSameSecret(given, webhook_secret);
  },
  read: ({ bytes }) => messageInUpdate(parseJsonBody(bytes)),
  split: (text) => splitText(text, LONGEST_TEXT),
  async post(line, { chatId, threadId }, text) {
    // Without a parse_mode, Telegram reads no markup.
    await callTelegram(line, 'sendMessage', {
      chat_id: chatId,
      message_thread_id: threadId ? Number(threadId) : undefined,
      text,
      link_preview_options: { is_disabled: true },
    });
  },
};

/** Calls a method of the Bot API, and gives its result. */
export async function callTelegram(
  line: Line,
  method: string,
  parameters: object = {},
  timeoutMs?: number,
): Promise<unknown> {
  const { status, body, retryAfter } = await callService('telegram', line, {
    base: line.settings.telegramApiUrl,
    path: `/bot${line.config.bot_token}/${method}`,
    body: parameters,
    timeoutMs,
  });
  if (valueAt(body, 'ok') === true) return valueAt(body, 'result');
  throw refusal('telegram', line, {
    status,
    reason: textAt(body, 'description'),
    retryAfter: textAt(body, 'parameters', 'retry_after') || retryAfter,
  });
}

/** Telegram forgets the updates before `offset`, and holds the call for `timeout` seconds. */
export async function getUpdates(line: Line, timeout: number, offset?: number): Promise<unknown[]> {
  const parameters = { offset, timeout, allowed_updates: KINDS };
  const updates = await callTelegram(line, 'getUpdates', parameters, (timeout + 15) * 1000);
  return Array.isArray(updates) ? (updates as unknown[]) : [];
}

const KINDS = ['message', 'channel_post', 'my_chat_member'];

export function messageInUpdate(update: unknown): ChatMessage | undefined {
  const message = valueAt(update, 'message') ?? valueAt(update, 'channel_post');
  const at = (...path: string[]): string => textAt(message, ...path);
  // Someone who writes in a chat's name comes with a stand-in bot as `from`.
  const sender = at('sender_chat', 'id') ? 'sender_chat' : 'from';
  const text = at('text') || at('caption');
  if (!text || !at('message_id') || valueAt(message, sender, 'is_bot') === true) return undefined;
  return {
    chatId: at('chat', 'id'),
    threadId: valueAt(message, 'is_topic_message') ? at('message_thread_id') : undefined,
    messageId: at('message_id'),
    userId: at(sender, 'id'),
    username: at(sender, 'username') || at(sender, 'first_name') || at(sender, 'title'),
    text,
    extra: { chat_type: at('chat', 'type') || undefined },
  };
}

const MOST_SEEN_CHATS = 100;

/** Adds the chats in some updates to those known, the most recent last. */
export function withChatsIn(updates: unknown[], known: SeenChat[] = []): SeenChat[] {
  const chats = new Map(known.map((chat) => [chat.chat_id, chat]));
  for (const update of updates) {
    const chat = KINDS.map((kind) => valueAt(update, kind, 'chat')).find(Boolean);
    const chat_id = textAt(chat, 'id');
    if (!chat_id) continue;
    const name = textAt(chat, 'title') || textAt(chat, 'first_name') || textAt(chat, 'username');
    chats.delete(chat_id);
    chats.set(chat_id, { chat_id, name, type: textAt(chat, 'type') });
  }
  return [...chats.values()].slice(-MOST_SEEN_CHATS);
}
