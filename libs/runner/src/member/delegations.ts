import type { Agent } from '@ligand/agent';
import type { InboxMessage, Membership } from '@ligand/contracts';
import type { Member } from './member.js';
import type { LateAnswer, Turn } from './turn.js';

/** A delegation as the platform lists it. It has an `ending` once it is over. */
export interface ListedDelegation {
  readonly peerId: string;
  readonly ending: LateAnswer | undefined;
}

/** A workspace's recent delegations, by id. Undefined when the platform cannot say. */
export async function listDelegations(
  { api, id: selfId }: Membership,
  signal: AbortSignal,
): Promise<Map<string, ListedDelegation> | undefined> {
  const request = { params: { id: selfId }, signal, retries: 0 };
  const rows = await api.delegations.list(request).catch(() => undefined);
  if (!rows) return undefined;
  const found = new Map<string, ListedDelegation>();
  for (const { delegation_id: id, target_id: peerId, status: state, ...row } of rows) {
    // One that is over is usually listed twice, as its request and as its result.
    if (!id || found.get(id)?.ending?.text) continue;
    const text = row.response_text ?? row.response_preview ?? row.error ?? '';
    const isOver = state === 'completed' || state === 'failed';
    found.set(id, { peerId, ending: isOver ? { id, peerId, state, text } : found.get(id)?.ending });
  }
  return found;
}

/** Has a job wait for what it delegated in a call that was cut off before it gave the task's id. */
export async function awaitSubtasks({ self, agent, state }: Member, turn: Turn): Promise<void> {
  if (!(await self.supports('tasks'))) return;
  const request = { query: { sender_id: self.id, limit: 200 }, signal: turn.signal };
  const sent = await self.api.tasks.list(request).catch(() => []);
  for (const { id, parent_id, target_id, ended_at } of sent) {
    if (parent_id !== turn.taskId || state.data.seen.includes(id)) continue;
    if (!ended_at || (await unreadReply(agent, id))) turn.waitFor(id, target_id);
  }
}

export async function unreadReply({ inbox }: Agent, id: string): Promise<InboxMessage | undefined> {
  return inbox?.wait({ timeoutMs: 0, matches: ({ in_reply_to }) => in_reply_to === id });
}
