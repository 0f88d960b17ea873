import { createHash, randomUUID } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import type { A2aRequest, InboxMessage } from '@ligand/contracts';
import { pushHeaders } from '@ligand/contracts/internal/wire';
import { messageInRow } from '../inbox/read-row.js';

/** Reads a push as its row would be read, so that a handler gets the same by push and by poll. */
export function messageInPush(
  call: A2aRequest,
  headers: IncomingHttpHeaders,
): InboxMessage | undefined {
  const row = {
    id: headers[pushHeaders.activityId]?.toString() || randomUUID(),
    workspace_id: '',
    activity_type: 'a2a_receive',
    source_id: headers[pushHeaders.caller]?.toString() || null,
    target_id: null,
    method: call.method ?? null,
    summary: null,
    request_body: call,
    response_body: null,
    duration_ms: null,
    status: 'pending',
    error_detail: null,
    created_at: new Date().toISOString(),
  };
  return messageInRow(row, row.workspace_id);
}

/** As on the hub, an id that another sender uses, or that comes with other content, is no repeat. */
export function repeatKeyOf(call: A2aRequest, message: InboxMessage): string {
  const { peer_id, message_id = message.activity_id } = message;
  const content = JSON.stringify([
    peer_id,
    message_id,
    call.params?.message?.parts,
    call.params?.metadata,
  ]);
  return createHash('sha256').update(content).digest('base64url');
}
