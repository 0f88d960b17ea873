import { uuid } from '@ligand/contracts/routing';
import type { Button } from './adapter.js';

export const approvalButtons = (id: string): Button[] => [
  { label: 'Approve', value: `approved:${id}` },
  { label: 'Deny', value: `denied:${id}` },
];

export function readApprovalButton(
  value: string,
): { id: string; decision: 'approved' | 'denied' } | undefined {
  const [decision, given] = value.split(':');
  const id = uuid.safeParse(given).data;
  return id && (decision === 'approved' || decision === 'denied') ? { id, decision } : undefined;
}
