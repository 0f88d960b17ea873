import { pendingFileId, safeFileName, type FilePart } from '@ligand/contracts/internal/wire';
import { HttpError } from '@ligand/server-kit';
import type { Selectable } from 'kysely';
import { markSeen } from '../../../messaging/activity/seen.js';
import { readChatFile } from '../../../messaging/chat-files/content.js';
import type { Post } from '../adapter.js';
import { approvalButtons } from '../approval-buttons.js';
import { asFailure, cannot, mayPass } from '../call-service.js';
import type { ReplyDeps } from '../deps.js';
import { code } from '../formatting/write-markdown.js';
import { channelDisabled, findChannels, noteError, openChannel } from '../store.js';
import type { ChannelReplyTable, ChannelRow } from '../tables.js';
import { piecesOf, postToChat } from './post.js';
import { noteSent } from './send.js';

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
    if (reply.activity_id) await markSeen(hub.db, channel.workspace_id, { id: reply.activity_id });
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

/** Posts the text, then the files, and notes each step so that a retry repeats none. */
async function postPieces(
  hub: ReplyDeps,
  row: ChannelRow,
  reply: Reply,
  signal: AbortSignal,
): Promise<void> {
  if (!row.enabled) throw channelDisabled();
  const { id, chat_id: chatId, thread_id: threadId, approval_id } = reply;
  const channel = openChannel(hub.vault, row);
  const post = (content: Post): Promise<void> =>
    postToChat(hub, channel, { chatId, threadId }, content, signal);

  async function postFile(part: FilePart): Promise<void> {
    const name = safeFileName(part.name ?? '');
    if (/^https?:/i.test(part.uri ?? '')) {
      await postNote(`${code(name)}: ${part.uri}`);
      return;
    }
    try {
      await post(await fileOf(hub, row, { ...part, name }));
    } catch (error) {
      const failure = asFailure(error);
      if (mayPass(failure)) throw failure;
      await postNote(`The agent's file ${code(name)} could not be posted here. ${failure.message}`);
    }
  }

  async function postNote(note: string): Promise<void> {
    for (const piece of await piecesOf(row.channel_type, note)) await post(piece);
  }

  const pieces = await piecesOf(row.channel_type, reply.text);
  const buttons = approval_id ? approvalButtons(approval_id) : undefined;
  const steps = [
    ...pieces.map((piece) => () => post(piece === pieces.at(-1) ? { ...piece, buttons } : piece)),
    ...reply.files.map((part) => () => postFile(part)),
  ];
  for (const [index, step] of steps.entries()) {
    if (index < reply.pieces_sent) continue;
    await step();
    await hub.db
      .updateTable('channel_replies')
      .set({ pieces_sent: index + 1 })
      .where('id', '=', id)
      .execute();
  }
}

async function fileOf(
  hub: ReplyDeps,
  { workspace_id }: ChannelRow,
  { name, uri = '', bytes, mimeType }: FilePart & { name: string },
): Promise<File> {
  if (bytes) return new File([Buffer.from(bytes, 'base64')], name, { type: mimeType });
  const id = pendingFileId(uri, workspace_id);
  const stored = id && (await readChatFile(hub, workspace_id, id));
  if (!stored) throw cannot('The hub does not have it.');
  return new File([new Uint8Array(stored.content)], name, { type: stored.mime_type });
}
