import type { PlatformApi } from '../../platform-contract.js';
import { continueTask, isQuestion } from '../common/answer.js';
import { bestEffort } from '../common/failures.js';
import { logSent } from '../common/own-log.js';
import type { Delegation } from './await-answer.js';
import type { Lineage } from './lineage.js';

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

/** Leaves the answer to a delegation's question, and takes the question out of the inbox. */
export async function submitAnswer(
  delegation: Omit<Delegation, keyof Lineage>,
  text: string,
): ReturnType<PlatformApi['delegations']['create']> {
  const { id, self, inbox } = delegation;
  const waiting = (inbox && (await bestEffort(inbox.peek(Number.MAX_SAFE_INTEGER)))) ?? [];
  const taskId = (await self.supports('tasks')) ? id : undefined;
  await continueTask(
    delegation,
    { delegationId: id, taskId, messageId: crypto.randomUUID() },
    text,
  );
  await logSent(delegation, text);
  for (const message of waiting)
    if (message.in_reply_to === id && isQuestion(message)) await inbox?.pop(message.activity_id);
  return { status: 'delegated', delegation_id: id, target_id: delegation.peerId };
}

/** The key that Molecule's own tools make, so that a repeat is known whichever program sends it. */
export async function idempotencyKey(from: string, to: string, task: string): Promise<string> {
  const bytes = new TextEncoder().encode(`${from}:${to}:${task}`);
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', bytes), 0, 16);
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('');
}
