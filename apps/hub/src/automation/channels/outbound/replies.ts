import { readMessage } from '@ligand/contracts';
import { isScheduled } from '@ligand/contracts/internal/wire';
import { uuid } from '@ligand/contracts/routing';
import type { Db } from '../../../base/database/tables.js';
import type { Answer, UserMessage } from '../../../messaging/activity/log.js';
import { postApprovals } from '../approvals.js';
import { notifiedChatsOf } from '../config.js';
import type { ReplyDeps } from '../deps.js';
import { digestOf, keepPruningPosts } from '../own-posts.js';
import { excerptOf, findChannels, openReadable } from '../store.js';
import { lockChannel, startOutbox } from './outbox.js';
import type { Outbox } from './outgoing.js';

/** Takes what agents say to their user on to the chats, and gives the outbox that it goes through. */
export async function startChatReplies(hub: ReplyDeps): Promise<Outbox> {
  const outbox = await startOutbox(hub);

  async function notify({
    log,
    workspaceId,
    rowId: activity_id,
    text,
    files,
  }: UserMessage): Promise<void> {
    const rows = await findChannels(log.trx, { workspace_id: workspaceId, enabled: true });
    for (const { id: channel_id, config } of openReadable(hub.vault, rows)) {
      for (const chat_id of notifiedChatsOf(config))
        await outbox.add(log, { channel_id, chat_id, activity_id, text, files });
    }
  }

  hub.activity.notified.subscribe(notify);
  hub.activity.answered.subscribe(async (answer) => {
    const { log, workspaceId, activityId, rowId = activityId, text, files } = answer;
    if ((!text.trim() && files.length === 0) || !uuid.safeParse(activityId).success) return;
    const { trx } = log;
    const asked = await trx
      .selectFrom('channel_messages')
      .innerJoin('channels', 'channels.id', 'channel_id')
      .select(['channel_id', 'chat_id', 'thread_id'])
      .where('activity_id', '=', activityId)
      .where('workspace_id', '=', workspaceId)
      .executeTakeFirst();
    if (asked) {
      await lockChannel(trx, asked.channel_id);
      if (await noteAnswer(trx, answer))
        await outbox.add(log, { ...asked, activity_id: rowId, text, files });
    } else if (await isScheduledReport(trx, answer)) {
      await notify({ ...answer, rowId });
    }
  });
  postApprovals(hub, outbox);
  keepPruningPosts(hub);
  return outbox;
}

async function isScheduledReport(trx: Db, { workspaceId, activityId }: Answer): Promise<boolean> {
  const prompt = await trx
    .selectFrom('activity')
    .select('request_body')
    .where((eb) => eb.and({ id: activityId, workspace_id: workspaceId }))
    .where('source_id', 'is', null)
    .where('workspace_id', 'in', (eb) => eb.selectFrom('channels').select('workspace_id'))
    .executeTakeFirst();
  return isScheduled(readMessage(prompt?.request_body).messageId ?? '');
}

/** Puts an answer in the chat's history, and says whether it is new. One that is repeated goes once. */
async function noteAnswer(trx: Db, { activityId, text, files }: Answer): Promise<boolean> {
  const reply_hash = digestOf(text + files.map(({ name, size }) => `\n${name} ${size}`).join(''));
  const noted = await trx
    .updateTable('channel_messages')
    .set({ reply_excerpt: excerptOf(text), reply_hash })
    .where('activity_id', '=', activityId)
    .where('reply_hash', 'is distinct from', reply_hash)
    .returning('activity_id')
    .execute();
  return noted.length > 0;
}
