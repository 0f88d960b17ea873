import { conflict, HttpError } from '@ligand/server-kit';
import type { Selectable } from 'kysely';
import { adapters, piecesOf } from './adapters.js';
import { mayPass } from './call-service.js';
import type { ReplyDeps } from './deps.js';
import { noteSent } from './send.js';
import { findChannels, noteError, openChannel } from './store.js';
import type { ChannelReplyTable, ChannelRow } from './tables.js';

type Reply = Selectable<ChannelReplyTable>;

const GIVE_UP_AFTER_MS = 24 * 60 * 60_000;
const LONGEST_PAUSE_SECS = 300;

/** Tries to post what is left of a reply. Gives the seconds to wait if it should be tried again. */
export async function postReply(
  hub: ReplyDeps,
  reply: Reply,
  signal: AbortSignal,
): Promise<number | undefined> {
  const [channel] = await findChannels(hub.db, { id: reply.channel_id });
  if (!channel) return undefined;
  try {
    await postPieces(hub, channel, reply, signal);
    await noteSent(hub, channel);
    return undefined;
  } catch (error) {
    signal.throwIfAborted();
    if (!(error instanceof HttpError)) throw error;
    await noteError(hub.db, { id: channel.id }, error.message);
    const ageMs = Date.now() - Date.parse(reply.created_at);
    if (mayPass(error) && ageMs < GIVE_UP_AFTER_MS) {
      // Waiting as long as it has waited so far doubles the pause each time.
      const pause = Math.min(Math.max(Math.ceil(ageMs / 1000), 1), LONGEST_PAUSE_SECS);
      return error.retryAfterSeconds ?? pause;
    }
    await hub.activity.append({
      workspace_id: channel.workspace_id,
      activity_type: 'error',
      source_id: channel.workspace_id,
      method: 'channel_reply',
      summary: `An answer did not reach ${channel.channel_type} chat ${reply.chat_id}`,
      status: 'error',
      error_detail: error.message,
    });
    return undefined;
  }
}

async function postPieces(
  { db, settings, vault }: ReplyDeps,
  channel: ChannelRow,
  { id, chat_id, thread_id, text, pieces_sent }: Reply,
  signal: AbortSignal,
): Promise<void> {
  if (!channel.enabled) throw channelDisabled();
  const type = channel.channel_type;
  const line = { settings, config: openChannel(vault, channel).config, signal };
  for (const [index, piece] of piecesOf(type, text).entries()) {
    if (index < pieces_sent) continue;
    await adapters[type].post(line, { chatId: chat_id, threadId: thread_id }, piece);
    await db
      .updateTable('channel_replies')
      .set({ pieces_sent: index + 1 })
      .where('id', '=', id)
      .execute();
  }
}

export const channelDisabled = (): HttpError =>
  conflict('The channel is disabled.', 'Set enabled to true.');
