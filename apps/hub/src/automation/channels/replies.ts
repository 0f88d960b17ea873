import { createHash } from 'node:crypto';
import { uuid } from '@ligand/contracts/routing';
import type { Queue } from '@ligand/server-kit';
import type { Db, Tables } from '../../base/database/tables.js';
import type { ReplyDeps } from './deps.js';
import { postReply } from './post-reply.js';
import { excerptOf } from './receive.js';

// Jobs run in any order. So only the oldest reply to a chat has one, which hands over to the next.

interface Chat {
  readonly channel_id: string;
  readonly chat_id: string;
}

// A job throws only when the database fails, and its chat must not be left without one.
const JOB_OPTIONS = { retryLimit: 1_000_000, retryDelaySeconds: 5 };

/** Takes agents' answers back to the chats that asked. An answer that is repeated goes once. */
export async function startChatReplies(hub: ReplyDeps): Promise<void> {
  const { db } = hub;

  const jobs: Queue<{ id: string }> = await hub.jobs.queue<{ id: string }>(
    'channel-reply',
    JOB_OPTIONS,
    async ({ id }, { signal }) => {
      const reply = await db
        .selectFrom('channel_replies')
        .selectAll()
        .where('id', '=', id)
        .executeTakeFirst();
      if (!reply) return;
      const startAfterSeconds = await postReply(hub, reply, signal);
      if (startAfterSeconds) {
        await jobs.enqueue(db, { id }, { startAfterSeconds });
        return;
      }
      await db.transaction().execute(async (trx) => {
        await lockChannel(trx, reply.channel_id);
        const ended = await trx
          .deleteFrom('channel_replies')
          .where('id', '=', id)
          .returning('id')
          .execute();
        const next = await waitingFor(trx, reply).orderBy('turn').executeTakeFirst();
        if (ended.length > 0 && next) await jobs.enqueue<Tables>(trx, { id: next.id });
      });
      jobs.wake();
    },
  );

  hub.activity.answered.subscribe(async ({ log, workspaceId, activityId, text }) => {
    if (!text.trim() || !uuid.safeParse(activityId).success) return;
    const { trx } = log;
    const asked = await trx
      .selectFrom('channel_messages')
      .innerJoin('channels', 'channels.id', 'channel_id')
      .select(['channel_id', 'chat_id', 'thread_id'])
      .where('activity_id', '=', activityId)
      .where('workspace_id', '=', workspaceId)
      .executeTakeFirst();
    if (!asked) return;
    await lockChannel(trx, asked.channel_id);
    if (!(await noteAnswer(trx, activityId, text))) return;

    const last = await waitingFor(trx, asked).orderBy('turn', 'desc').executeTakeFirst();
    const reply = await trx
      .insertInto('channel_replies')
      .values({ ...asked, text, turn: (last?.turn ?? 0) + 1 })
      .returning('id')
      .executeTakeFirstOrThrow();
    if (last) return;
    await jobs.enqueue(trx, reply);
    log.afterCommit(() => jobs.wake());
  });
}

const lockChannel = (trx: Db, id: string): Promise<unknown> =>
  trx.selectFrom('channels').select('id').where('id', '=', id).forNoKeyUpdate().execute();

const waitingFor = (db: Db, { channel_id, chat_id }: Chat) =>
  db
    .selectFrom('channel_replies')
    .select(['id', 'turn'])
    .where((eb) => eb.and({ channel_id, chat_id }))
    .limit(1);

/** Puts an answer in the chat's history, and says whether it is new. */
async function noteAnswer(trx: Db, activityId: string, text: string): Promise<boolean> {
  const reply_hash = createHash('sha256').update(text).digest('base64url');
  const noted = await trx
    .updateTable('channel_messages')
    .set({ reply_excerpt: excerptOf(text), reply_hash })
    .where('activity_id', '=', activityId)
    .where('reply_hash', 'is distinct from', reply_hash)
    .returning('activity_id')
    .execute();
  return noted.length > 0;
}
