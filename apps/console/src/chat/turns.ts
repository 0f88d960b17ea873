import { readMessage, readReply, type Activity } from '@ligand/contracts';
import { readFileParts, UPLOAD_METHOD, type FilePart } from '@ligand/contracts/internal/wire';
import { isRecord } from '@ligand/std/json';

/** One side's words in a chat. */
export interface Turn {
  key: string;
  from: 'user' | 'agent';
  at: string;
  text: string;
  files: FilePart[];
  messageId?: string;
  failure?: string;
  isAwaitingAnswer?: boolean;
}

/** What one row of the log adds to a chat. A pushed message's row also holds the answer. */
export function turnsOf(row: Activity): Turn[] {
  const { id, method, created_at: at, request_body: request, response_body: response } = row;
  if (method === UPLOAD_METHOD) return [];
  if (method === 'notify') {
    const text = isRecord(response) && typeof response.result === 'string' ? response.result : '';
    return [{ key: id, from: 'agent', at, text, files: readFileParts(response) }];
  }

  const { text, messageId } = readMessage(request);
  const reply = response && !row.error_detail ? readReply(response) : undefined;
  const question: Turn = {
    key: id,
    from: 'user',
    at,
    text,
    messageId,
    files: readFileParts(request),
    failure: reply?.outcome === 'failed' ? reply.reason : (row.error_detail ?? undefined),
    isAwaitingAnswer: row.status === 'pending',
  };
  if (reply?.outcome !== 'answered') return [question];
  const answeredAt = new Date(Date.parse(at) + (row.duration_ms ?? 0)).toISOString();
  return [
    question,
    {
      key: `${id}:answer`,
      from: 'agent',
      at: answeredAt,
      text: reply.text,
      files: filesInAnswer(response),
    },
  ];
}

function filesInAnswer(response: unknown): FilePart[] {
  const result = isRecord(response) && response.result;
  if (!isRecord(result)) return [];
  const { artifacts, message, status } = result;
  return [result, artifacts, message, isRecord(status) && status.message]
    .flat()
    .flatMap(readFileParts);
}
