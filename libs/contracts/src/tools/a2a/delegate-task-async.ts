import { defineTool } from '../define-tool.js';
import { hopsInHand } from '../delegation/in-hand.js';
import { delegator } from '../delegation/delegator.js';
import { delegationInput } from '../common/arguments.js';
import { ADDS_ONCE } from '../common/hints.js';

const NEXT_STEP = 'Pass delegation_id to check_task_status as task_id to get the answer.';
const UNCERTAIN =
  'No answer came in time, so the peer may have the task. Repeat the same command to get its task_id: it will not run twice.';

export const delegateTaskAsync = defineTool({
  name: 'delegate_task_async',
  short: 'Give a peer a long task without waiting. Returns a delegation_id for check_task_status.',
  whenToUse:
    'Use it for long work, or to keep several peers busy at once. The platform delivers the task, and you go on with your own work. The same task to the same peer gives the first delegation again, unless that one failed: reword the task to have it done afresh.',
  section: 'a2a',
  input: delegationInput,
  hints: ADDS_ONCE,
  permission: 'delegate',
  async run(context, { workspace_id: peerId, task, source_workspace_id }) {
    const self = delegator(context, peerId, source_workspace_id);
    const hops = await hopsInHand(context, self);
    const key = await idempotencyKey(self.id, peerId, task);
    const created = await self.api.delegations.create({
      params: { id: self.id },
      body: { target_id: peerId, task, idempotency_key: key, ...(hops > 0 && { hops }) },
      signal: context.signal,
    });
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

/** The key that Molecule's own tools make, so that a repeat is known whichever program sends it. */
export async function idempotencyKey(from: string, to: string, task: string): Promise<string> {
  const bytes = new TextEncoder().encode(`${from}:${to}:${task}`);
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', bytes), 0, 16);
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('');
}
