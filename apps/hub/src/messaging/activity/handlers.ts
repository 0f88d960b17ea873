import type { Activity } from '@ligand/contracts';
import { forbidden, notFound, prepared, unauthorized } from '@ligand/server-kit';
import { cutToBytes } from '@ligand/std/text';
import type { Db } from '../../base/database/tables.js';
import { answerWithList, BATCH_BYTES, type Batch } from '../../base/stream-list.js';
import type { Caller } from '../../team/access/caller.js';
import type { HandlersOf } from '../../team/access/handlers-of.js';
import { liveWorkspace } from '../../team/workspaces/store.js';
import type { ActivityDeps } from './deps.js';
import { longPoll } from './long-poll.js';
import { pageReader, readsWholeInbox, startOfRead } from './read.js';
import { countUnseen, markSeen } from './seen.js';
import { SlowReaders } from './slow-readers.js';
import { tellUser } from './tell-user.js';

/** These go to every stream that follows the workspace. */
const MOST_LABEL_BYTES = 4096;

const cutLabel = (text?: string): string | undefined =>
  text && cutToBytes(text, MOST_LABEL_BYTES, '…');

export function activityHandlers(hub: ActivityDeps): HandlersOf<'activity'> {
  const { db, activity, stopping } = hub;
  const slowReaders = new SlowReaders();
  /** A workspace's own token is proof that it is live. */
  const checkLive = async (id: string, caller: Caller): Promise<unknown> =>
    caller.kind === 'workspace' || liveWorkspace(db, id);

  return {
    async list({ params: { id }, query, caller, http }) {
      const afterSeq = await startOfRead(db, id, query, caller.kind === 'workspace');
      const { outgoing } = http.env;
      const isInboxRead =
        caller.kind === 'workspace' && afterSeq !== undefined && readsWholeInbox(query);
      if (isInboxRead && slowReaders.has(caller.tokenId)) query.max_bytes ??= BATCH_BYTES;
      const readPage = pageReader(db, id, afterSeq, query);
      let reads = 0;
      const read = async (): Promise<Batch<Activity>> => {
        reads++;
        const batch = await readPage();
        if (batch.rows.length > 0 && caller.kind === 'workspace') hub.loops.delivered(id);
        if (batch.next && isInboxRead) slowReaders.watch(caller.tokenId, outgoing);
        return batch;
      };
      if (!query.wait_secs) return answerWithList(await read());

      const wait = { workspaceId: id, seconds: query.wait_secs, outgoing, stopping };
      const [batch] = await longPoll(activity.wakeups, wait, async () =>
        [await read()].filter(({ rows }) => rows.length > 0),
      );
      if (batch && caller.kind === 'workspace') await checkNotRevoked(db, caller.tokenId);
      const isSoleReader = reads > 1 && !hub.cluster.isShared && !activity.wakeups.hasCompany(id);
      if (isSoleReader) for (const row of batch?.rows ?? []) row.sole_reader = true;
      return answerWithList(batch ?? { rows: [] });
    },

    unseen: async () => ({ status: 200, body: await countUnseen(db) }),

    async markSeen({ params: { id }, body: { through } }) {
      const throughSeq = through ? await seqOf(db, id, through) : undefined;
      const count = await markSeen(db, id, { throughSeq });
      if (count === 0) await liveWorkspace(db, id);
      return { status: 200, body: { status: 'seen', count } };
    },

    async report({ params: { id }, body, caller }) {
      const { source_id, target_id, metadata, request_body = metadata, response_body } = body;
      if (source_id && source_id !== id) {
        throw forbidden('source_id names another workspace.', 'Leave it out.');
      }
      await checkLive(id, caller);
      await activity.append({
        workspace_id: id,
        activity_type: body.activity_type,
        source_id: id,
        target_id: target_id || null,
        method: cutLabel(body.method),
        summary: cutLabel(body.summary),
        status: cutLabel(body.status) || 'ok',
        duration_ms: body.duration_ms,
        error_detail: body.error_detail,
        request_body: JSON.stringify(request_body),
        response_body: JSON.stringify(response_body),
      });
      return { status: 200, body: { status: 'logged' } };
    },

    async notify({ params: { id }, body, caller }) {
      await checkLive(id, caller);
      await tellUser(hub, id, body);
      return { status: 200, body: { status: 'sent' } };
    },
  };
}

async function seqOf(db: Db, workspace_id: string, id: string): Promise<number> {
  const { seq } = await db
    .selectFrom('activity')
    .select('seq')
    .where((eb) => eb.and({ workspace_id, id }))
    .executeTakeFirstOrThrow(() =>
      notFound("through names no row in this workspace's log.", 'Give the id of a row.'),
    );
  return seq;
}

const findToken = prepared('select id from tokens where id = $1');

async function checkNotRevoked(db: Db, tokenId: string): Promise<void> {
  if ((await findToken(db, tokenId)).length > 0) return;
  throw unauthorized(
    'The token was revoked while the request waited.',
    'Ask an admin for a new one.',
  );
}
