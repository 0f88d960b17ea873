import { z } from 'zod';
import { cutToBytes } from '../../text/bytes.js';
import { defineTool } from '../define-tool.js';
import { findDelegation, listDelegations } from '../delegation/delegation-rows.js';
import { sourceWorkspaceId } from '../shared/arguments.js';
import { actAs } from '../shared/context.js';
import { bestEffort } from '../shared/failures.js';
import { READS } from '../shared/hints.js';
import type { InboxMessage, Membership, ToolContext } from '../tool-context.js';

const MOST_LISTED = 10;
const PREVIEW_BYTES = 300;

export const checkTaskStatus = defineTool({
  name: 'check_task_status',
  short:
    "Get a delegation's status, and its answer once completed. If pending, dispatched or queued, check later and do not resend. Without task_id, lists recent ones.",
  whenToUse:
    'Use it to follow a task that you delegated. pending, dispatched and queued all mean that the answer is still to come: sending the task again would only have it done twice. completed carries the answer in response_text, or its start in response_preview. After failed, ask another peer or do the work yourself.',
  section: 'a2a',
  input: z.object({
    workspace_id: z.string().trim().toLowerCase().optional().describe('The peer'),
    task_id: z.string().trim().optional().describe('The delegation_id'),
    source_workspace_id: sourceWorkspaceId,
  }),
  hints: READS,
  async run(context, { workspace_id, task_id, source_workspace_id }) {
    const self = actAs(context, source_workspace_id, workspace_id);
    return JSON.stringify(await (task_id ? one(context, self, task_id) : recent(context, self)));
  },
});

async function one({ inbox, signal }: ToolContext, self: Membership, id: string): Promise<object> {
  const row = await findDelegation(self, id, { signal });
  if (row?.response_text !== undefined) return row;

  // Molecule does not connect a reply to its delegation, so the answer may be in the inbox alone.
  const matches = (message: InboxMessage): boolean =>
    message.in_reply_to === id &&
    (message.arrival_workspace_id ?? self.id) === self.id &&
    (!row?.target_id || message.peer_id === row.target_id);
  const reply = inbox && (await bestEffort(inbox.wait({ timeoutMs: 0, matches, signal })));
  if (!reply) return row ?? { status: 'not_found', delegation_id: id };
  return {
    ...row,
    delegation_id: id,
    status: 'completed',
    summary: `Answered by inbox message ${reply.activity_id}`,
    response_preview: cutToBytes(reply.text, PREVIEW_BYTES, '...'),
    response_text: reply.text,
  };
}

async function recent({ signal }: ToolContext, self: Membership): Promise<object> {
  const rows = await listDelegations(self, { signal });
  const delegations = rows.slice(0, MOST_LISTED).map((row) => ({
    delegation_id: row.delegation_id ?? '',
    target_id: row.target_id,
    status: row.status,
    summary: row.summary,
    response_preview: row.response_preview ?? '',
  }));
  return { delegations, count: rows.length };
}
