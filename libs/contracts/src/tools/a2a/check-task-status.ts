import { cutToBytes } from '@ligand/std/text';
import * as z from 'zod';
import { endingOfReply } from '../../a2a/read-reply.js';
import type { DelegationRow } from '../../wire/delegation.js';
import { isQuestion } from '../common/answer.js';
import { sourceWorkspaceId } from '../common/arguments.js';
import { actAs } from '../common/context.js';
import { bestEffort } from '../common/failures.js';
import { findPeer } from '../common/find-peer.js';
import { READS } from '../common/hints.js';
import { defineTool, jsonOutput } from '../define-tool.js';
import { findDelegation, findTask, listDelegations } from '../delegation/delegation-rows.js';
import type { InboxMessage, Membership, ToolContext } from '../tool-context.js';

const MOST_LISTED = 10;
const PREVIEW_BYTES = 300;
const NO_SUCH_TASK = 'You have delegated no task with that ID.';

interface TaskState {
  readonly status: DelegationRow['status'];
  readonly delegation_id?: string;
  readonly target_id?: string;
  readonly summary?: string;
  readonly error?: string;
  readonly response_preview?: string;
  readonly response_text?: string;
  readonly question?: string;
  readonly waiting_for?: string;
}

interface RecentTasks {
  readonly delegations: TaskState[];
  readonly count: number;
}

export const checkTaskStatus = defineTool({
  name: 'check_task_status',
  short:
    "Get a delegation's status, and its answer once completed. If pending, dispatched or queued, check later and do not resend. Without task_id, lists recent ones.",
  whenToUse:
    'Use it to follow a task that you delegated. pending, dispatched and queued all mean that the answer is still to come: sending the task again would only have it done twice. completed carries the answer in response_text, or its start in response_preview. input-required carries a question, which delegate_task with the task_id answers. After failed, ask another peer or do the work yourself.',
  section: 'a2a',
  input: z.object({
    workspace_id: z.string().trim().toLowerCase().optional().describe('The peer'),
    task_id: z.string().trim().optional().describe('The delegation_id'),
    source_workspace_id: sourceWorkspaceId,
  }),
  hints: READS,
  async run(context, { workspace_id, task_id, source_workspace_id }) {
    // The peer only tells which of several workspaces delegated.
    const hasSeveral = context.memberships.length > 1;
    const peerId =
      hasSeveral && workspace_id
        ? await findPeer(context, workspace_id, source_workspace_id)
        : undefined;
    const self = actAs(context, source_workspace_id, peerId);
    return jsonOutput(await (task_id ? one(context, self, task_id) : recent(context, self)));
  },
  bridge: {
    show(task) {
      if ('delegations' in task) return undefined;
      const { delegation_id: task_id, status, target_id, error, question } = task;
      if (status === 'not_found') return { task_id, status, note: NO_SUCH_TASK };
      return {
        task_id,
        status,
        target_id,
        error,
        question,
        result: task.response_text ?? task.response_preview,
      };
    },
  },
  cli: {
    command: 'status',
    summary: "Print a task's state, and the answer once it is completed.",
    positionals: { workspace_id: '<id>', task_id: '<task_id>' },
    show(task) {
      if ('delegations' in task) return task.delegations;
      const answer =
        task.status === 'completed' ? (task.response_text ?? task.response_preview) : task.question;
      return `Status: ${task.status}${answer ? `\n${answer}` : ''}`;
    },
    failure(task) {
      if ('delegations' in task) return undefined;
      if (task.status === 'not_found') return NO_SUCH_TASK;
      return task.status === 'failed'
        ? `The task failed: ${task.error ?? task.summary ?? ''}`
        : undefined;
    },
  },
});

async function one(
  { inbox, signal }: ToolContext,
  self: Membership,
  id: string,
): Promise<TaskState> {
  const row = await findDelegation(self, id, { signal });
  if (row?.response_text !== undefined) return row;
  const task = row && (await findTask(self, id, { signal }));
  if (row && task && row.status !== 'failed') {
    if (task.state === 'input-required') return { ...row, question: task.status_text };
    return { ...row, waiting_for: task.waiting_for ?? undefined };
  }
  if (row && task) return row;

  // Molecule does not connect a reply to its delegation, so the answer may be in the inbox alone.
  const matches = (message: InboxMessage): boolean =>
    message.in_reply_to === id &&
    (message.arrival_workspace_id ?? self.id) === self.id &&
    (!row?.target_id || message.peer_id === row.target_id);
  const reply = inbox && (await bestEffort(inbox.wait({ timeoutMs: 0, matches, signal })));
  if (!reply) return row ?? { status: 'not_found', delegation_id: id };
  if (isQuestion(reply))
    return { ...row, delegation_id: id, status: 'input-required', question: reply.text };
  if (endingOfReply(reply.text).outcome === 'failed')
    return { ...row, delegation_id: id, status: 'failed', error: reply.text };
  return {
    ...row,
    delegation_id: id,
    status: 'completed',
    summary: `Answered by inbox message ${reply.activity_id}`,
    response_preview: cutToBytes(reply.text, PREVIEW_BYTES, '...'),
    response_text: reply.text,
  };
}

async function recent({ signal }: ToolContext, self: Membership): Promise<RecentTasks> {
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
