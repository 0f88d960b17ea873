import { readReply, type Attention } from '@ligand/contracts';
import { sql } from 'kysely';
import type { Db } from '../../base/database/tables.js';
import { isUnseen } from '../../messaging/activity/seen.js';
import { listTasks } from '../../messaging/tasks/read.js';

const MOST_LISTED = 500;
const PREVIEW_CHARACTERS = 1000;
/** A longer answer to a push is not unpacked for its preview. */
const MOST_ANSWER_BYTES = 256 * 1024;

type Unread = Attention['messages'][number];

export async function readAttention(db: Db): Promise<Attention> {
  const limit = MOST_LISTED;
  return {
    messages: await readUnread(db),
    questions: await listTasks(db, {
      senderId: null,
      isOpen: true,
      state: 'input-required',
      limit,
    }),
    failures: await listTasks(db, { onlyUnseenFailures: true, limit }),
  };
}

async function readUnread(db: Db): Promise<Unread[]> {
  const { rows } = await sql<Omit<Unread, 'preview'> & { text: string | null; answer: unknown }>`
    select unseen.workspace_id, unseen.count, newest.id as newest_id, newest.created_at as newest_at,
      left(
        case when method = 'notify' then response_body->>'result' else error_detail end,
        ${sql.lit(PREVIEW_CHARACTERS)}
      ) as text,
      case when method <> 'notify' and body_bytes <= ${sql.lit(MOST_ANSWER_BYTES)}
        then response_body end as answer
    from (
      select workspace_id, count(*)::int as count, max(seq) as seq
      from activity where ${isUnseen} group by workspace_id
    ) unseen
    join workspaces on workspaces.id = unseen.workspace_id and workspaces.status <> 'removed'
    join activity newest on newest.workspace_id = unseen.workspace_id and newest.seq = unseen.seq
    order by newest.created_at desc
    limit ${sql.lit(MOST_LISTED)}`.execute(db);
  return rows.map(({ text, answer, ...unread }) => ({
    ...unread,
    preview: text ?? previewOf(answer),
  }));
}

function previewOf(answer: unknown): string {
  if (!answer) return '';
  const reply = readReply(answer);
  const text =
    reply.outcome === 'answered' ? reply.text : reply.outcome === 'failed' ? reply.reason : '';
  return text.slice(0, PREVIEW_CHARACTERS).replace(/\p{Surrogate}$/u, '');
}
