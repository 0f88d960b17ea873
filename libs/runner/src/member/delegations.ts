import type { Membership } from '@ligand/contracts';
import type { LateAnswer } from './turn.js';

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
