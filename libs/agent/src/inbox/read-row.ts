import { readMessage, type Activity, type InboxMessage } from '@ligand/contracts';
import {
  isPlatformReceipt,
  readChatOrigin,
  readTaskMarks,
  UPLOAD_METHOD,
} from '@ligand/contracts/internal/wire';
import { isRecord } from '@ligand/std/json';
import { isFromPeer } from './mend-page.js';

const EMPTY = '(empty A2A message)';
/** Calls that ask about an agent or its tasks, and that Molecule stores as if they were mail. */
const QUERY_METHODS = /^(tasks\/(?!send)|agent\/|(Get|List|Cancel|Subscribe|Create|Delete)[A-Z])/;

/** The message in an `a2a_receive` row, or undefined for a row that is not one for the agent. */
export function messageInRow(row: Activity, workspaceId: string): InboxMessage | undefined {
  const { text, messageId, inReplyTo, expectsReply, hops, notice } = readMessage(row.request_body);
  const isOwnChat = row.method === 'notify' && !row.source_id;
  // Molecule's agent logs each answer that it gets as a row from itself, with no parts.
  const isOwnReport = row.source_id === workspaceId && !text;
  const isUpload = row.method === UPLOAD_METHOD;
  const wasAnsweredByPush = isAnswer(row.response_body);
  const isQuery = !text && QUERY_METHODS.test(row.method ?? '');
  if (!row.id || isOwnChat || isOwnReport || isUpload || isQuery || wasAnsweredByPush)
    return undefined;

  const { hubTaskId, contextId, delegationId, state, isUnmarkedReply } = readTaskMarks(
    row.request_body,
  );
  const isQuestion = inReplyTo !== undefined && state === 'input-required';
  const isUnmarked = isUnmarkedReply && Boolean(row.source_id) && row.source_id !== workspaceId;
  const isNamedOtherwise = delegationId && (!hubTaskId || delegationId !== messageId);
  // A peer could claim to be any person. A channel that the agent set up names the agent.
  const isFromOther = isFromPeer(row) && row.source_id !== workspaceId;
  const chat = isFromOther ? undefined : readChatOrigin(row.request_body);
  return {
    activity_id: row.id,
    text: text || (inReplyTo ? '' : standInText(row)),
    peer_id: row.source_id ?? '',
    kind: isFromPeer(row) ? 'peer_agent' : 'canvas_user',
    method: row.method ?? '',
    created_at: row.created_at,
    ...(messageId && { message_id: messageId }),
    ...(inReplyTo && { in_reply_to: inReplyTo }),
    ...(hops && { hops }),
    ...(chat && { chat }),
    ...(notice && !isFromPeer(row) && { notice }),
    ...((isUnmarked || (!expectsReply && !isQuestion)) && { expects_reply: false }),
    ...(isUnmarked && { unmarked_reply: true }),
    ...(hubTaskId && { task_id: hubTaskId }),
    ...(contextId && { context_id: contextId }),
    ...(isNamedOtherwise && { delegation_id: delegationId }),
    ...(inReplyTo && state && { task_state: state }),
  };
}

/** The summary is the platform's own line, and stands in only where the platform kept nothing else. */
function standInText({ request_body: body, summary }: Activity): string {
  if (!body) return summary || EMPTY;
  if (!isRecord(body)) return typeof body === 'string' ? body : JSON.stringify(body);
  const params = 'params' in body ? body.params : body;
  const isMessage = !isRecord(params) || 'message' in params || 'parts' in params;
  return isMessage || Object.keys(params).length === 0 ? EMPTY : JSON.stringify(params);
}

/** An error is an answer too: the agent had the message, and its sender was told the outcome. */
function isAnswer(body: unknown): boolean {
  const isEmpty = !body || Object.keys(body).length === 0;
  return !isEmpty && !isPlatformReceipt(body);
}
