import type { Db } from '../../../base/database/tables.js';
import type { ChatMessage } from '../chat-event.js';
import type { OpenChannel } from '../store.js';

/** `[name] text`, but not a Markdown link. Mentions or a command may come first. */
const TAG = /^(?:@\w+[\s:,]+){0,3}(\/\w+(?:@\w+)?\s+)?\[([^\]\n]{1,80})\](?!\()\s*(?=\S)/;

const slugOf = (name = ''): string => name.trim().toLowerCase().replace(/\s+/g, '-');

export const slugsOf = (channels: readonly OpenChannel[]): string[] =>
  channels.map(({ config }) => slugOf(config.username));

type Choice = { channel: OpenChannel; text: string } | { unknownSlug: string };

/** Who a message is for: the agent that it names, or that of its thread, or else the oldest. */
export async function chooseAgent(
  db: Db,
  channels: readonly [OpenChannel, ...OpenChannel[]],
  message: ChatMessage,
): Promise<Choice> {
  const slugs = slugsOf(channels);
  const [tag = '', command = '', name] = TAG.exec(message.text) ?? [];
  const slug = slugOf(name);
  if (slug && slugs.some(Boolean)) {
    const channel =
      channels[slugs.indexOf(slug)] ?? channels[slugs.findIndex((each) => each.startsWith(slug))];
    return channel
      ? { channel, text: command + message.text.slice(tag.length) }
      : { unknownSlug: slug };
  }
  const ownerId = channels.length > 1 && (await threadOwner(db, channels, message));
  return { channel: channels.find(({ id }) => id === ownerId) ?? channels[0], text: message.text };
}

/** The channel that posted or got the message that this one replies to, or else the thread's first. */
async function threadOwner(
  db: Db,
  channels: readonly OpenChannel[],
  { chat, parentId }: ChatMessage,
): Promise<string | undefined> {
  if (!parentId) return undefined;
  const ids = channels.map(({ id }) => id);
  const posted = db
    .selectFrom('channel_posts')
    .select('channel_id')
    .where('channel_id', 'in', ids)
    .where((eb) => eb.and({ chat_id: chat.id, message_id: parentId }));
  const received = db
    .selectFrom('channel_messages')
    .select('channel_id')
    .where('channel_id', 'in', ids)
    .where('chat_id', '=', chat.id)
    .where((eb) => eb.or({ message_id: parentId, thread_id: parentId }))
    .orderBy('created_at')
    .limit(1);
  return ((await posted.executeTakeFirst()) ?? (await received.executeTakeFirst()))?.channel_id;
}
