import { readMessage, readReply, type Activity } from '@ligand/contracts';
import {
  isScheduled,
  readChatOrigin,
  readFileParts,
  readTaskMarks,
  UPLOAD_METHOD,
  type FilePart,
} from '@ligand/contracts/internal/wire';
import { isRecord } from '@ligand/std/json';

/** One side's words in a chat. */
export interface Turn {
  key: string;
  /** `other` is a schedule, a chat channel or the hub, which `sender` names. */
  from: 'user' | 'agent' | 'other';
  sender?: string;
  /** The task that it opened or continued. */
  taskId?: string;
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

  const { text, messageId, expectsReply } = readMessage(request);
  const sender = otherSender(request);
  const reply = response && !row.error_detail ? readReply(response) : undefined;
  const question: Turn = {
    key: id,
    from: sender ? 'other' : 'user',
    sender,
    taskId: expectsReply ? (readTaskMarks(request).hubTaskId ?? id) : undefined,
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

function otherSender(request: unknown): string | undefined {
  const { notice, messageId = '' } = readMessage(request);
  if (notice) return 'The hub';
  if (isScheduled(messageId)) return 'A schedule';
  const chat = readChatOrigin(request);
  return chat && `${chat.user_name} in ${chat.chat_name} (${chat.service})`;
}

function filesInAnswer(response: unknown): FilePart[] {
  const result = isRecord(response) && response.result;
  if (!isRecord(result)) return [];
  const { artifacts, message, status } = result;
  return [result, artifacts, message, isRecord(status) && status.message]
    .flat()
    .flatMap(readFileParts);
}
