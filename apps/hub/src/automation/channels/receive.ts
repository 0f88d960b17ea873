import { messageSend } from '@ligand/contracts';
import { badRequest } from '@ligand/server-kit';
import { cutToBytes } from '@ligand/std/text';
import { sql } from 'kysely';
import type { Db } from '../../base/database/tables.js';
import { toEnvelope } from '../../messaging/delivery/envelope.js';
import { findTarget } from '../../messaging/delivery/target.js';
import type { ChatMessage } from './adapter.js';
import { chatsOf } from './config.js';
import type { ChannelDeps } from './deps.js';
import { countMessage, type OpenChannel } from './store.js';

export type Reception =
  | { status: 'accepted' | 'ignored' | 'no_channel' }
  | { status: 'unknown_agent'; requested_slug: string; available_slugs: string[] };

const MESSAGE_ID_PREFIX = 'channel-';

const HISTORY_LENGTH = 10;
const EXCERPT_BYTES = 2000;
/** Far above the ids of both services, and far below what an index can hold. */
const LONGEST_ID = 200;
/** `[name] text`, but not a Markdown link. */
const TAG = /^\[([^\]\n]{1,80})\](?!\()\s*(?=\S)/;

export const excerptOf = (text: string): string => cutToBytes(text, EXCERPT_BYTES, '…');

const slugOf = (name = ''): string => name.trim().toLowerCase().replace(/\s+/g, '-');

/**
 * Stores a message for the agent that it is meant for. Listing a chat's id proves nothing, so
 * `proven` must hold only channels whose own secret or bot the message came by.
 */
export async function receive(
  hub: ChannelDeps,
  proven: OpenChannel[],
  message: ChatMessage,
): Promise<Reception> {
  if (message.messageId.length > LONGEST_ID) {
    throw badRequest("The message's id is too long.", "Send the service's own request.");
  }
  const listening = proven.filter(
    ({ enabled, config }) => enabled && chatsOf(config).includes(message.chatId),
  );
  const [oldest] = listening;
  if (!oldest) return { status: 'no_channel' };

  const slugs = listening.map(({ config }) => slugOf(config.username));
  const [tag = '', name] = TAG.exec(message.text) ?? [];
  const slug = slugOf(name);
  if (!slug || !slugs.some(Boolean)) return deliver(hub, oldest, message);
  const named =
    listening[slugs.indexOf(slug)] ?? listening[slugs.findIndex((each) => each.startsWith(slug))];
  if (named) return deliver(hub, named, { ...message, text: message.text.slice(tag.length) });
  return { status: 'unknown_agent', requested_slug: slug, available_slugs: slugs.filter(Boolean) };
}

async function deliver(
  hub: ChannelDeps,
  channel: OpenChannel,
  message: ChatMessage,
): Promise<Reception> {
  const { id: channel_id, workspace_id, channel_type, allowed_users: allowed } = channel;
  const { chatId: chat_id, messageId: message_id, userId: user_id, username, text } = message;
  if (allowed.length > 0 && !allowed.includes(user_id) && !allowed.includes(chat_id)) {
    return { status: 'ignored' };
  }

  return hub.activity.change<Reception>(async (log) => {
    const { trx } = log;
    // A retry that races with its first try waits here.
    await log.lock(workspace_id);
    const target = await findTarget(trx, workspace_id);
    const earlier = await trx
      .selectFrom('channel_messages')
      .select('activity_id')
      .where((eb) => eb.and({ channel_id, chat_id, message_id }))
      .executeTakeFirst();
    if (earlier) return { status: 'accepted' };
    if (!target || !(await countMessage(trx, channel_id))) return { status: 'no_channel' };

    const history = await historyOf(trx, channel_id, chat_id);
    const ids = { channel_id, chat_id, user_id, username, message_id };
    const metadata = { source: channel_type, ...ids, history, extra: message.extra };
    const call = messageSend({
      text,
      messageId: `${MESSAGE_ID_PREFIX}${channel_type}-${message_id}`,
    });
    const envelope = toEnvelope({ ...call, params: { ...call.params, metadata } });
    const activity_id = await hub.router.post(log, { target, senderId: null, envelope });
    if (!activity_id) return { status: 'accepted' };
    const content = { thread_id: message.threadId, sender: username, excerpt: excerptOf(text) };
    await trx
      .insertInto('channel_messages')
      .values({ activity_id, channel_id, chat_id, message_id, ...content })
      .execute();
    const event = { channel_id, channel_type, direction: 'inbound', username } as const;
    log.afterCommit(() => hub.events.emit('CHANNEL_MESSAGE', workspace_id, event));
    return { status: 'accepted' };
  });
}

function historyOf(db: Db, channel_id: string, chat_id: string): Promise<object[]> {
  return db
    .selectFrom('channel_messages')
    .select([
      'sender as user',
      'excerpt as message',
      sql<string>`coalesce(reply_excerpt, '')`.as('reply'),
      'created_at as time',
    ])
    .where((eb) => eb.and({ channel_id, chat_id }))
    .where('created_at', '>', sql<string>`now() - interval '24 hours'`)
    .orderBy('created_at', 'desc')
    .limit(HISTORY_LENGTH)
    .execute();
}
