import { badRequest, HttpError } from '@ligand/server-kit';
import { destinationsOf } from '../config.js';
import type { ReplyDeps } from '../deps.js';
import { countMessage, noteError, type OpenChannel } from '../store.js';
import type { ChannelRow } from '../tables.js';
import { piecesOf, postToChat } from './post.js';

const LONGEST_TEXT = 40_000;

/** Posts a text to each of a channel's chats while the caller waits. Any refusal throws. */
export async function sendNow(hub: ReplyDeps, channel: OpenChannel, text: string): Promise<void> {
  if (text.length > LONGEST_TEXT) {
    throw badRequest(`The text is over ${LONGEST_TEXT} characters.`, 'Send less at once.');
  }
  const { channel_type: type, config } = channel;
  const pieces = await piecesOf(type, text);
  if (pieces.length === 0) throw badRequest('The text is blank.', 'Write something to send.');
  const chats = destinationsOf(config);

  let posted = 0;
  let failure: { chatId: string; error: HttpError } | undefined;
  for (const chatId of chats) {
    try {
      for (const piece of pieces) {
        await postToChat(hub, channel, { chatId }, piece, hub.stopping);
        posted++;
      }
    } catch (error) {
      if (!(error instanceof HttpError)) throw error;
      failure ??= { chatId, error };
      // A refusal may be one chat's alone. Anything else would meet the next chat too.
      if (error.code !== 'channel_refused') break;
    }
  }
  if (!failure) return noteSent(hub, channel);
  const { chatId, error } = failure;
  if (posted === 0) throw error;
  throw new HttpError(502, {
    code: 'channel_partly_sent',
    message: `Only ${posted} of ${pieces.length * chats.length} messages were posted. In chat ${chatId}, ${error.message}`,
    hint: 'Sending the same text again would repeat those that were.',
  });
}

export async function noteSent({ db, events }: ReplyDeps, channel: ChannelRow): Promise<void> {
  const { id: channel_id, channel_type, workspace_id } = channel;
  await countMessage(db, channel_id);
  await noteError(db, { id: channel_id }, null);
  events.emit('CHANNEL_MESSAGE', workspace_id, { channel_id, channel_type, direction: 'outbound' });
}
