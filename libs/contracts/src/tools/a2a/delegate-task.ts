import { LigandError } from '@ligand/std/errors';
import { delegationInput } from '../common/arguments.js';
import { isTransportError, refusalOf } from '../common/failures.js';
import { findPeer } from '../common/find-peer.js';
import { oneLine, wrapForeignText } from '../common/foreign-text.js';
import { ADDS } from '../common/hints.js';
import type { Conversation } from '../common/send-to-peer.js';
import { defineTool, type ToolOutput } from '../define-tool.js';
import type { Delegation, Outcome } from '../delegation/await-answer.js';
import { delegator } from '../delegation/delegator.js';
import { withLineage } from '../delegation/lineage.js';
import { runDelegation } from '../delegation/run-delegation.js';

const NAME = 'delegate_task';
/** MCP hosts give up on a call after 60 s. */
const LONGEST_WAIT_MS = 50_000;
const FALLBACKS =
  'Ask another peer, do the work yourself, or say who is unavailable and answer as well as you can.';

interface TaskResult {
  readonly task_id: string;
  readonly target: string;
  readonly status: 'completed' | 'queued' | 'input-required';
  readonly question?: string;
  readonly response_text?: string;
}

export const delegateTask = defineTool({
  name: NAME,
  short:
    'Give a peer a short task and wait for its answer. If the result is a delegation_id, the peer is still at work: use check_task_status, and do not send it again.',
  whenToUse: `Use it when you need a peer's answer before you can go on. The peer sees only the task, so put all of the context in it. When no answer has come after ${LONGEST_WAIT_MS / 1000} seconds, or the peer writes to you about something else, you get a delegation_id, and the answer arrives later. If the peer asks a question, call this again with its task_id and your answer as the task. If it fails, do not pass the raw error on. ${FALLBACKS}`,
  section: 'a2a',
  input: delegationInput,
  hints: ADDS,
  permission: 'delegate',
  async run(
    context,
    { workspace_id, task, task_id, source_workspace_id },
  ): Promise<ToolOutput<TaskResult>> {
    const deadline = Date.now() + LONGEST_WAIT_MS;
    const { inbox, signal } = context;
    const peerId = await findPeer(context, workspace_id, source_workspace_id);
    const self = delegator(context, peerId, source_workspace_id);
    const delegation = { id: task_id || crypto.randomUUID(), self, peerId, inbox, signal };
    const sending = { text: task, isAnswer: Boolean(task_id), deadline, leavesCall: true };
    const peerName = await nameOfReachablePeer(delegation, sending.isAnswer);
    const failed = (detail: string): string =>
      `DELEGATION FAILED to ${peerName}: [A2A_ERROR] ${detail} [target=${peerId}]`;

    // Without the task's text: the whole team can see what an agent is doing.
    const end = await withLineage(context, self, (lineage) =>
      runDelegation({ ...delegation, ...lineage }, sending)
        .finally(self.startTask?.(`Delegating to ${peerName}`))
        .catch((cause: unknown) => {
          if (!(cause instanceof LigandError)) throw cause;
          const hint = isTransportError(cause)
            ? `The peer may have the task: call check_task_status with task_id ${delegation.id} before you send it again.`
            : `${cause.hint} ${FALLBACKS}`;
          throw new LigandError({ code: cause.code, message: failed(cause.message), hint, cause });
        }),
    );
    if (end.outcome === 'open') return stillOpen(delegation, end);
    if (end.outcome === 'answered') {
      return {
        text: wrapForeignText(NAME, end.text || '(no response)'),
        data: {
          task_id: delegation.id,
          target: peerId,
          status: 'completed',
          response_text: end.text,
        },
        note: end.text ? undefined : 'The peer answered without any text.',
      };
    }
    const message = failed(wrapForeignText(NAME, end.reason));
    throw new LigandError({ code: 'delegation_failed', message, hint: FALLBACKS });
  },
  bridge: { show: ({ response_text }) => response_text },
  cli: {
    command: 'delegate',
    summary: 'Give a peer a short task, wait, and print its answer.',
    positionals: { workspace_id: '<id>', task: '<task...>' },
    show: ({ response_text }) => response_text ?? '',
    failure({ status, target, task_id, question }) {
      if (status === 'completed') return undefined;
      return question === undefined
        ? `The peer has the task, but has not answered yet. Do not send it again. For the answer, run: a2a status ${target} ${task_id}`
        : `The peer asks: ${question}\nTo answer, run: a2a delegate --task-id ${task_id} ${target} <answer>`;
    },
  },
});

/** The answer to a question is left for a peer that is away, as its task waits for nothing else. */
async function nameOfReachablePeer(
  { self, peerId, signal }: Conversation,
  mayBeAway: boolean,
): Promise<string> {
  const peer = await self.api.discovery
    .discover({ params: { id: peerId }, signal, retries: 0 })
    .catch((cause: unknown) => {
      const refusal = refusalOf(cause);
      if (refusal?.status === 403 || refusal?.status === 404) {
        throw new LigandError({
          code: 'peer_not_found',
          message: `Workspace ${peerId} does not exist, or is not your parent, sibling or child.`,
          hint: 'Take the ID from list_peers.',
          cause,
        });
      }
      // A 503 means that the peer has no address, and one that polls needs none.
      if (refusal?.status === 503) return { name: peerId, status: refusal.body.status };
      throw cause;
    });
  const name = oneLine(peer.name);
  // Molecule's word for a polling agent that has gone silent. On the hub it has yet to start.
  const isDead = peer.status === 'awaiting_agent' && !(await self.supports('in_reply_to'));
  if (mayBeAway || (peer.status !== 'offline' && !isDead)) return name;
  throw new LigandError({
    code: 'peer_offline',
    message: `${name} is offline, so the task was not sent.`,
    hint: `To leave it for later, use delegate_task_async. ${FALLBACKS}`,
  });
}

function stillOpen(
  { id, peerId }: Pick<Delegation, 'id' | 'peerId'>,
  { question, interruption }: Extract<Outcome, { outcome: 'open' }>,
): ToolOutput<TaskResult> {
  if (question !== undefined) {
    const status = 'input-required';
    const note = `The peer has a question. Call ${NAME} with this delegation_id as task_id, and your answer as task.`;
    return {
      text: JSON.stringify({ delegation_id: id, workspace_id: peerId, status, question, note }),
      data: { task_id: id, target: peerId, status, question },
    };
  }
  const cause = interruption
    ? `The peer sent you another message (activity_id ${interruption.activity_id}), and may be waiting for you: read your inbox now.`
    : 'The peer has not answered yet.';
  const text = JSON.stringify({
    delegation_id: id,
    workspace_id: peerId,
    status: 'queued',
    note: `${cause} Do not send the task again: pass delegation_id to check_task_status as task_id.`,
  });
  return {
    text,
    data: { task_id: id, target: peerId, status: 'queued' },
    note: interruption && cause,
  };
}
