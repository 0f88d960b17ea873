import { messageSend, type FileReference } from '@ligand/contracts';
import { cutToBytes } from '@ligand/std/text';
import { sql } from 'kysely';
import type { Db } from '../../../base/database/tables.js';
import { toEnvelope, type Envelope } from '../../../messaging/delivery/envelope.js';
import { findTarget } from '../../../messaging/delivery/target.js';
import { listTasks } from '../../../messaging/tasks/read.js';
import { adapters } from '../adapters.js';
import type { ChatMessage } from '../chat-event.js';
import { botOf } from '../config.js';
import type { ChannelDeps } from '../deps.js';
import { blockQuote } from '../formatting/write-markdown.js';
import { countMessage, excerptOf, type OpenChannel } from '../store.js';
import { fetchAttachments } from './attachments.js';
import type { Reception } from './reception.js';

const HISTORY_LENGTH = 10;
const LONGEST_NAME_BYTES = 200;

/** Message ids start again with another bot. */
const keyOf = ({ id, config }: OpenChannel, { chat, messageId }: ChatMessage) => ({
  channel_id: id,
  chat_id: chat.id,
  message_id: messageId,
  bot: botOf(config),
});

export async function wasDelivered(
  db: Db,
  channel: OpenChannel,
  message: ChatMessage,
): Promise<boolean> {
  const earlier = await db
    .selectFrom('channel_messages')
    .select('activity_id')
    .where((eb) => eb.and(keyOf(channel, message)))
    .executeTakeFirst();
  return earlier !== undefined;
}

/** Stores a message for a channel's agent, with its files. */
export async function deliver(
  hub: ChannelDeps,
  channel: OpenChannel,
  given: ChatMessage,
  signal: AbortSignal,
): Promise<Reception> {
  const { id: channel_id, workspace_id, channel_type, config } = channel;
  const connection = { settings: hub.settings, config, signal };
  const message = (await adapters[channel_type].lookUp?.(connection, given)) ?? given;
  const { attachments, failures } = await fetchAttachments(hub, channel, connection, message.files);
  const { chat, sender, threadId: thread_id } = message;

  return hub.activity.change<Reception>(async (log) => {
    const { trx } = log;
    // A retry that races with its first try, on another hub, waits here.
    await log.lock(workspace_id);
    if (await wasDelivered(trx, channel, message)) return { status: 'accepted' };
    const target = await findTarget(trx, workspace_id);
    if (!target || !(await countMessage(trx, channel_id)))
      return { status: 'no_channel', explanation: 'The agent has been removed.' };

    const envelope = await envelopeOf(trx, channel, message, { attachments, failures });
    // Whoever chose a channel's secrets can write through it in any name.
    const selfAttributed = channel.author === 'agent';
    const request = { target, senderId: null, envelope, selfAttributed };
    const activity_id = await hub.router.post(log, request);
    if (!activity_id) return { status: 'accepted' };
    const content = { thread_id, sender: sender.username, excerpt: excerptOf(message.text) };
    await trx
      .insertInto('channel_messages')
      .values({ activity_id, ...keyOf(channel, message), ...content })
      .execute();
    if (failures.length > 0)
      await hub.chatOutbox.add(log, {
        channel_id,
        chat_id: chat.id,
        thread_id,
        text: failures.join('\n\n'),
      });
    log.emit('CHANNEL_MESSAGE', workspace_id, {
      channel_id,
      channel_type,
      direction: 'inbound',
      username: sender.username,
    });
    return { status: 'accepted' };
  });
}

async function envelopeOf(
  db: Db,
  channel: OpenChannel,
  message: ChatMessage,
  { attachments, failures }: { attachments: FileReference[]; failures: string[] },
): Promise<Envelope> {
  const { id: channel_id, channel_type: source } = channel;
  const { chat, sender, messageId: message_id, remark, extra } = message;
  const text = [
    ...message.quotes.map(({ author, text }) =>
      blockQuote((author && `${author}: `) + excerptOf(text)),
    ),
    remark ? `(${remark}) ${message.text}` : message.text,
    ...failures.map((failure) => `(${failure})`),
  ].join('\n\n');
  // One conversation for each chat, so that what is said in one stays out of another.
  const contextId = `channel-${channel_id}-${chat.id}`;
  const asking = { targetId: channel.workspace_id, senderId: null, contextId, limit: 1 };
  const [latest] = await listTasks(db, asking);
  const taskId = latest?.state === 'input-required' ? latest.id : undefined;
  const call = messageSend({
    text,
    messageId: `channel-${source}-${message_id}`,
    contextId,
    taskId,
  });
  const parts = [{ kind: 'text', text }, ...attachments.map((file) => ({ kind: 'file', file }))];
  const metadata = {
    source,
    channel_id,
    chat_id: chat.id,
    chat_name: cutToBytes(chat.name, LONGEST_NAME_BYTES, '…'),
    user_id: sender.id,
    user_name: cutToBytes(sender.displayName, LONGEST_NAME_BYTES, '…'),
    username: sender.username,
    message_id,
    history: await historyOf(db, channel_id, chat.id),
    extra,
  };
  return toEnvelope({ ...call, params: { message: { ...call.params?.message, parts }, metadata } });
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
