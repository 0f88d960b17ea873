import { readMessage, readReply, type FileReference } from '@ligand/contracts';
import { readFileParts, UPLOAD_METHOD } from '@ligand/contracts/internal/wire';
import { isRecord } from '@ligand/std/json';
import { pageSize } from '../../base/database/limit.js';
import type { Base } from '../../base/services.js';
import type { HandlersOf } from '../../team/access/handlers-of.js';
import { liveWorkspace } from '../../team/workspaces/store.js';
import { instantOf } from '../activity/read.js';
import type { ActivityRow } from '../activity/tables.js';

type Exchange = Pick<
  ActivityRow,
  'id' | 'request_body' | 'response_body' | 'error_detail' | 'created_at'
>;

interface Said {
  readonly role: 'user' | 'agent' | 'system';
  readonly content: string;
  readonly attachments?: FileReference[];
}

export function chatHistoryHandlers({ db }: Base<'db'>): HandlersOf<'chatHistory'> {
  return {
    async list({ params: { id }, query: { limit: asked, before_ts } }) {
      await liveWorkspace(db, id);
      const limit = pageSize(asked, 100, 1000);
      const withUser = db
        .selectFrom('activity')
        .select(['id', 'request_body', 'response_body', 'error_detail', 'created_at'])
        .where((eb) => eb.and({ workspace_id: id, activity_type: 'a2a_receive' }))
        .where('source_id', 'is', null)
        .where('method', 'is distinct from', UPLOAD_METHOD);
      const rows = await (
        before_ts ? withUser.where('created_at', '<', instantOf(before_ts)) : withUser
      )
        .orderBy('seq', 'desc')
        .limit(limit + 1)
        .execute();
      const messages = rows
        .slice(0, limit)
        .flatMap((row) =>
          [answerIn(row), questionIn(row)]
            .filter(({ content, attachments }) => content || attachments)
            .map((said) => ({ id: `${row.id}:${said.role}`, ...said, timestamp: row.created_at })),
        );
      return { status: 200, body: { messages, reached_end: rows.length <= limit } };
    },
  };
}

function questionIn({ request_body }: Exchange): Said {
  return { role: 'user', content: readMessage(request_body).text, ...filesIn(request_body) };
}

function answerIn({ response_body: body, error_detail }: Exchange): Said {
  if (error_detail) return { role: 'system', content: error_detail };
  if (!isRecord(body)) return { role: 'agent', content: '' };
  const reply = readReply(body);
  if (reply.outcome === 'failed') return { role: 'system', content: reply.reason };
  const content = reply.outcome === 'answered' ? reply.text : '';
  return { role: 'agent', content, ...filesIn(isRecord(body.result) ? body.result : body) };
}

function filesIn(body: unknown): Pick<Said, 'attachments'> {
  const attachments = readFileParts(body).flatMap(({ uri, name, mimeType, size }) =>
    uri ? { uri, name: name || 'file', mimeType, ...(Number.isSafeInteger(size) && { size }) } : [],
  );
  return attachments.length > 0 ? { attachments } : {};
}
