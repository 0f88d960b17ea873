import { readMessage, readReply, type Activity, type InboxMessage } from '@ligand/contracts';
import { UPLOAD_METHOD } from '@ligand/contracts/internal/wire';
import { isFromPeer } from './mend-page.js';

/** The message in an `a2a_receive` row, or undefined for a row that is not one for the agent. */
export function messageInRow(row: Activity, workspaceId: string): InboxMessage | undefined {
  const { text, messageId, inReplyTo, expectsReply, hops, notice } = readMessage(row.request_body);
  const isOwnChat = row.method === 'notify' && !row.source_id;
  // Molecule's agent logs each answer that it gets as a row from itself, with no parts.
  const isOwnReport = row.source_id === workspaceId && !text;
  const isUpload = row.method === UPLOAD_METHOD;
  const wasAnsweredByPush = isAnswer(row.response_body);
  if (!row.id || isOwnChat || isOwnReport || isUpload || wasAnsweredByPush) return undefined;
  return {
    activity_id: row.id,
    text: text || row.summary || '(empty A2A message)',
    peer_id: row.source_id ?? '',
    kind: isFromPeer(row) ? 'peer_agent' : 'canvas_user',
    method: row.method ?? '',
    created_at: row.created_at,
    ...(messageId && { message_id: messageId }),
    ...(inReplyTo && { in_reply_to: inReplyTo }),
    ...(hops && { hops }),
    ...(notice && !isFromPeer(row) && { notice }),
    ...(!expectsReply && { expects_reply: false }),
  };
}

/** An error is an answer too: the agent had the message, and its sender was told the outcome. */
function isAnswer(body: unknown): boolean {
  const isEmpty = !body || Object.keys(body).length === 0;
  return !isEmpty && readReply(body).outcome !== 'queued';
}
