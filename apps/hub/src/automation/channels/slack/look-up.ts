import { textAt, valueAt, type Connection } from '../adapter.js';
import { asFailure } from '../call-service.js';
import type { ChatMessage } from '../chat-event.js';
import { callSlack } from './api.js';
import { fromMrkdwn } from './mrkdwn.js';

/** Slack wants an event answered within 3 s, and there are two rounds of these. */
const TIMEOUT_MS = 1000;
const KEPT_MS = 10 * 60_000;
const MOST_KEPT = 5000;
const MOST_MENTIONS = 10;
const MENTION = /(?<![\w/])(?:@[UW]|#[CG])[A-Z\d]+\b/g;

/** By token and id. A failure is kept too, since it is most often a scope that the app lacks. */
const names = new Map<string, { name: Promise<string>; until: number }>();

/** Slack's events have only ids. This adds the names, and the start of the thread. */
export async function lookUp(connection: Connection, message: ChatMessage): Promise<ChatMessage> {
  if (!connection.config.bot_token) return message;
  const { chat, sender, text, isDirect } = message;
  const mentions = [...new Set(text.match(MENTION))].slice(0, MOST_MENTIONS);
  const [start, senderName, chatName, ...mentioned] = await Promise.all([
    threadStart(connection, message),
    nameOf(connection, `@${sender.id}`),
    isDirect ? 'direct message' : chat.name || nameOf(connection, `#${chat.id}`),
    ...mentions.map((mention) => nameOf(connection, mention)),
  ]);
  return {
    ...message,
    chat: { ...chat, name: chatName },
    sender: { ...sender, displayName: senderName || sender.displayName },
    quotes: [...start, ...message.quotes],
    text: text.replace(MENTION, (mention) => {
      const name = mentioned[mentions.indexOf(mention)];
      return name ? mention.charAt(0) + name : mention;
    }),
  };
}

async function threadStart(
  connection: Connection,
  { chat, threadId }: ChatMessage,
): Promise<ChatMessage['quotes']> {
  if (!threadId) return [];
  const thread = await ask(connection, 'conversations.replies', {
    channel: chat.id,
    ts: threadId,
    limit: '1',
  });
  const [start] = [valueAt(thread, 'messages')].flat();
  const [user, text] = [textAt(start, 'user'), textAt(start, 'text')];
  if (!text) return [];
  const author =
    textAt(start, 'username') || (user && (await nameOf(connection, `@${user}`))) || user;
  return [{ author, text: fromMrkdwn(text) }];
}

/** The name for `@USER` or `#CHANNEL`, or '' if Slack does not give it. */
function nameOf(connection: Connection, mention: string): Promise<string> {
  const key = `${connection.config.bot_token} ${mention}`;
  const kept = names.get(key);
  if (kept && kept.until > Date.now()) return kept.name;
  if (names.size >= MOST_KEPT) names.clear();
  const name = askName(connection, mention);
  names.set(key, { name, until: Date.now() + KEPT_MS });
  return name;
}

async function askName(connection: Connection, mention: string): Promise<string> {
  const id = mention.slice(1);
  if (mention.startsWith('#'))
    return textAt(await ask(connection, 'conversations.info', { channel: id }), 'channel', 'name');
  const user = valueAt(await ask(connection, 'users.info', { user: id }), 'user');
  return (
    textAt(user, 'profile', 'display_name') || textAt(user, 'real_name') || textAt(user, 'name')
  );
}

const ask = (
  connection: Connection,
  method: string,
  fields: Record<string, string>,
): Promise<unknown> =>
  callSlack(connection, method, new URLSearchParams(fields), { timeoutMs: TIMEOUT_MS }).catch(
    (error: unknown) => void asFailure(error),
  );
