import { delegationInput } from '../common/arguments.js';
import { findPeer } from '../common/find-peer.js';
import { ADDS_ONCE } from '../common/hints.js';
import { defineTool } from '../define-tool.js';
import { delegator } from '../delegation/delegator.js';
import { withLineage } from '../delegation/lineage.js';
import { submitAnswer, submitDelegation } from '../delegation/submit.js';

const NEXT_STEP = 'Pass delegation_id to check_task_status as task_id to get the answer.';
const UNCERTAIN =
  'No answer came in time, so the peer may have the task. Repeat the same command to get its task_id: while it is open, it will not run twice.';

export const delegateTaskAsync = defineTool({
  name: 'delegate_task_async',
  short: 'Give a peer a long task without waiting. Returns a delegation_id for check_task_status.',
  whenToUse:
    'Use it for long work, or to keep several peers busy at once. The platform delivers the task, and you go on with your own work. The same task to the same peer gives the first delegation again while that is open, and is done afresh once it has ended.',
  section: 'a2a',
  input: delegationInput,
  hints: ADDS_ONCE,
  permission: 'delegate',
  async run(context, { workspace_id, task, task_id, source_workspace_id }) {
    const { inbox, signal } = context;
    const peerId = await findPeer(context, workspace_id, source_workspace_id);
    const self = delegator(context, peerId, source_workspace_id);
    const sender = { self, peerId, inbox, signal };
    const created = task_id
      ? await submitAnswer({ ...sender, id: task_id }, task)
      : await withLineage(context, self, (lineage) =>
          submitDelegation({ ...lineage, ...sender }, task),
        );
    const result = { delegation_id: created.delegation_id, workspace_id: peerId };
    const data = { task_id: created.delegation_id, target: peerId, status: 'submitted' };
    if (!('idempotent_hit' in created)) {
      return { text: JSON.stringify({ ...result, status: 'delegated', note: NEXT_STEP }), data };
    }
    const repeat = `You gave this peer the same task before (now ${created.status}), so it was not sent again.`;
    const note = `${repeat} ${NEXT_STEP}`;
    const text = JSON.stringify({ ...result, status: 'delegated', idempotent_hit: true, note });
    return { text, data, note: repeat };
  },
  bridge: {
    short: 'Give a peer a long task without waiting. Returns a task_id for check_task_status.',
    show: ({ task_id, target }) => ({ task_id, status: 'dispatched', target_id: target }),
  },
  cli: {
    command: 'delegate --async',
    summary: 'Give a peer a long task, and print its task_id as JSON without waiting.',
    positionals: { workspace_id: '<id>', task: '<task...>' },
    show: (submitted) => JSON.stringify(submitted),
    errorJson: (error, { workspace_id: target }) =>
      error.code === 'timeout' ? { target, status: 'uncertain', note: UNCERTAIN } : undefined,
  },
});
