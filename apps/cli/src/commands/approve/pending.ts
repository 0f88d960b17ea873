import type { PendingApproval, PlatformApi } from '@ligand/contracts';

/** The requests that are waiting, oldest first. A large team has more than the usual 50. */
export async function pendingApprovals(admin: PlatformApi): Promise<PendingApproval[]> {
  return (await admin.approvals.pending({ query: { limit: 500 } })).reverse();
}
