import { defineTool } from '../define-tool.js';
import { delegator } from '../delegation/delegator.js';
import { delegationInput } from '../shared/arguments.js';
import { ADDS_ONCE } from '../shared/hints.js';

const NEXT_STEP = 'Pass delegation_id to check_task_status as task_id to get the answer.';

export const delegateTaskAsync = defineTool({
  name: 'delegate_task_async',
  short: 'Give a peer a long task without waiting. Returns a delegation_id for check_task_status.',
  whenToUse:
    'Use it for long work, or to keep several peers busy at once. The platform delivers the task, and you go on with your own work. The same task to the same peer gives the first delegation again, unless that one failed: reword the task to have it done afresh.',
  section: 'a2a',
  input: delegationInput,
  hints: ADDS_ONCE,
  async run(context, { workspace_id: peerId, task, source_workspace_id }) {
    const self = delegator(context, peerId, source_workspace_id);
    const key = await idempotencyKey(self.id, peerId, task);
    const created = await self.api.delegations.create({
      params: { id: self.id },
      body: { target_id: peerId, task, idempotency_key: key },
      signal: context.signal,
    });
    const result = { delegation_id: created.delegation_id, workspace_id: peerId };
    if (!('idempotent_hit' in created)) {
      return JSON.stringify({ ...result, status: 'delegated', note: NEXT_STEP });
    }
    const note = `You gave this peer the same task before (now ${created.status}), so it was not sent again. ${NEXT_STEP}`;
    return JSON.stringify({ ...result, status: 'delegated', idempotent_hit: true, note });
  },
});

/** The key that Molecule's own tools make, so that a repeat is known whichever program sends it. */
export async function idempotencyKey(from: string, to: string, task: string): Promise<string> {
  const bytes = new TextEncoder().encode(`${from}:${to}:${task}`);
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', bytes), 0, 16);
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('');
}
