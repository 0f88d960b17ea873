import type { Queue } from '@ligand/server-kit';
import type { Db, Tables } from '../../../base/database/tables.js';
import type { ReplyDeps } from '../deps.js';
import type { ChatKey, Outbox } from './outgoing.js';
import { postReply } from './post-reply.js';

// Jobs run in any order. So only the oldest reply to a chat has one, which hands over to the next.

// A job throws only when the database fails, and its chat must not be left without one.
const JOB_OPTIONS = { retryLimit: 1_000_000, retryDelaySeconds: 5 };

export async function startOutbox(hub: ReplyDeps): Promise<Outbox> {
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

  return {
    async add({ trx, afterCommit }, { files = [], ...message }) {
      if (!(await lockChannel(trx, message.channel_id))) return;
      const last = await waitingFor(trx, message).orderBy('turn', 'desc').executeTakeFirst();
      const reply = await trx
        .insertInto('channel_replies')
        .values({ ...message, files: JSON.stringify(files), turn: (last?.turn ?? 0) + 1 })
        .returning('id')
        .executeTakeFirstOrThrow();
      if (last) return;
      await jobs.enqueue(trx, reply);
      afterCommit(() => jobs.wake());
    },
  };
}

/** Undefined if the channel is gone. */
export const lockChannel = (trx: Db, id: string): Promise<object | undefined> =>
  trx.selectFrom('channels').select('id').where('id', '=', id).forNoKeyUpdate().executeTakeFirst();

const waitingFor = (db: Db, { channel_id, chat_id }: ChatKey) =>
  db
    .selectFrom('channel_replies')
    .select(['id', 'turn'])
    .where((eb) => eb.and({ channel_id, chat_id }))
    .limit(1);
