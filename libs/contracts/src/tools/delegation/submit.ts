import type { PlatformApi } from '../../platform-contract.js';
import type { Delegation } from './await-answer.js';

/** Leaves a task with the platform. Without a `key`, the same task is one delegation while it is open. */
export async function submitDelegation(
  { self, peerId, hops, parentTaskId, inbox, signal }: Omit<Delegation, 'id'>,
  task: string,
  key?: string,
): ReturnType<PlatformApi['delegations']['create']> {
  const onHub = (await self.supports('tasks')) && {
    delegation_id: crypto.randomUUID(),
    parent_task_id: parentTaskId,
    notify: inbox !== undefined,
  };
  const idempotency_key = key ?? (await idempotencyKey(self.id, peerId, task));
  const body = { target_id: peerId, task, idempotency_key, ...(hops > 0 && { hops }), ...onHub };
  return self.api.delegations.create({ params: { id: self.id }, body, signal });
}

/** The key that Molecule's own tools make, so that a repeat is known whichever program sends it. */
export async function idempotencyKey(from: string, to: string, task: string): Promise<string> {
  const bytes = new TextEncoder().encode(`${from}:${to}:${task}`);
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', bytes), 0, 16);
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('');
}
