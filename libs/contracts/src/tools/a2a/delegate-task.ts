import { LigandError } from '@ligand/std/errors';
import { delegationInput } from '../common/arguments.js';
import { isTransportError, refusalOf } from '../common/failures.js';
import { oneLine, wrapForeignText } from '../common/foreign-text.js';
import { ADDS } from '../common/hints.js';
import { defineTool, type ToolOutput } from '../define-tool.js';
import type { Delegation } from '../delegation/await-answer.js';
import { delegator } from '../delegation/delegator.js';
import { hopsInHand } from '../delegation/in-hand.js';
import { runDelegation } from '../delegation/run-delegation.js';
import type { InboxMessage } from '../tool-context.js';

const NAME = 'delegate_task';
/** MCP hosts give up on a call after 60 s. */
const LONGEST_WAIT_MS = 50_000;
const FALLBACKS =
  'Ask another peer, do the work yourself, or say who is unavailable and answer as well as you can.';

interface TaskResult {
  readonly task_id: string;
  readonly target: string;
  readonly status: 'completed' | 'queued';
  readonly response_text?: string;
}

export const delegateTask = defineTool({
  name: NAME,
  short:
    'Give a peer a short task and wait for its answer. If the result is a delegation_id, the peer is still at work: use check_task_status, and do not send it again.',
  whenToUse: `Use it when you need a peer's answer before you can go on. The peer sees only the task, so put all of the context in it. When no answer has come after ${LONGEST_WAIT_MS / 1000} seconds, or the peer writes to you about something else, you get a delegation_id, and the answer arrives later. If it fails, do not pass the raw error on. ${FALLBACKS}`,
  section: 'a2a',
  input: delegationInput,
  hints: ADDS,
  permission: 'delegate',
  async run(
    context,
    { workspace_id: peerId, task, source_workspace_id },
  ): Promise<ToolOutput<TaskResult>> {
    const deadline = Date.now() + LONGEST_WAIT_MS;
    const { inbox, signal } = context;
    const self = delegator(context, peerId, source_workspace_id);
    const hops = await hopsInHand(context, self);
    const delegation = { id: crypto.randomUUID(), self, peerId, inbox, signal, hops };
    const peerName = await nameOfReachablePeer(delegation);
    const failed = (detail: string): string =>
      `DELEGATION FAILED to ${peerName}: [A2A_ERROR] ${detail} [target=${peerId}]`;

    // Without the task's text: the whole team can see what an agent is doing.
    const endTask = self.startTask?.(`Delegating to ${peerName}`);
    const end = await runDelegation(delegation, task, deadline)
      .finally(endTask)
      .catch((cause: unknown) => {
        if (!(cause instanceof LigandError)) throw cause;
        const hint = isTransportError(cause)
          ? `The peer may have the task: call check_task_status with task_id ${delegation.id} before you send it again.`
          : `${cause.hint} ${FALLBACKS}`;
        throw new LigandError({ code: cause.code, message: failed(cause.message), hint, cause });
      });
    if (end.outcome === 'open') return stillOpen(delegation, end.interruption);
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
    failure: ({ status, target, task_id }) =>
      status === 'completed'
        ? undefined
        : `The peer has the task, but has not answered yet. Do not send it again. For the answer, run: a2a status ${target} ${task_id}`,
  },
});

async function nameOfReachablePeer({ self, peerId, signal }: Delegation): Promise<string> {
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
  if (peer.status !== 'offline') return name;
  throw new LigandError({
    code: 'peer_offline',
    message: `${name} is offline, so the task was not sent.`,
    hint: `To leave it for later, use delegate_task_async. ${FALLBACKS}`,
  });
}

function stillOpen(
  { id, peerId }: Delegation,
  interruption?: InboxMessage,
): ToolOutput<TaskResult> {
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
