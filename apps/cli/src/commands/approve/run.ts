import { printable } from '@ligand/cli-adapter/internal';
import { LigandError, type PendingApproval } from '@ligand/contracts';
import { isPersonAtTerminal } from '../../ask-person.js';
import { connectAsAdmin } from '../../connect-as-admin.js';
import { findById, shortId } from '../../find-by-id.js';
import type { HubFlags } from '../../hub-options.js';
import { printResult } from '../../print-result.js';
import { foldCase, someOf } from '../../suggest.js';
import { excerpt } from '../../wording.js';
import { pendingApprovals } from './pending.js';
import { howToDecide, offerDecision, showApproval } from './show-approval.js';

export interface DecideFlags extends HubFlags {
  note?: string;
}

const NONE = 'Nothing is waiting for approval.';

/** Shows what is waiting, oldest first. A person at a terminal is asked about each. */
export async function review(flags: HubFlags): Promise<void> {
  const { admin } = await connectAsAdmin(flags);
  const pending = await pendingApprovals(admin);
  if (pending.length === 0) return printResult(flags, pending, NONE);
  if (flags.json || !isPersonAtTerminal())
    return printResult(
      flags,
      pending,
      [...pending.map(showApproval), howToDecide('ID')].join('\n\n'),
    );
  for (const approval of pending) {
    process.stderr.write(`${showApproval(approval)}\n`);
    await offerDecision(admin, approval);
  }
}

export async function decide(
  typed: string,
  decision: 'approved' | 'denied',
  flags: DecideFlags,
): Promise<void> {
  const { admin } = await connectAsAdmin(flags);
  const { id, workspace_id, workspace_name, action } = choose(await pendingApprovals(admin), typed);
  const decided = await admin.approvals.decide({
    params: { id: workspace_id, approvalId: id },
    body: { decision, note: flags.note },
  });
  const verb = decision === 'approved' ? 'Approved' : 'Denied';
  await printResult(
    flags,
    decided,
    `${verb} for ${printable(workspace_name)}: ${printable(action)}`,
  );
}

/** A name comes first, as one such as "ada" could also be the start of an id. */
function choose(pending: readonly PendingApproval[], typed: string): PendingApproval {
  const own = pending.filter(({ workspace_name }) => foldCase(workspace_name) === foldCase(typed));
  const found = own.length > 0 ? own[0] : findById(pending, typed, 'request');
  if (found && own.length <= 1) return found;
  const listed = (found ? own : pending).map(
    ({ id, workspace_name, action }) =>
      `${shortId(id)} (${printable(workspace_name)}: ${excerpt(action, 40)})`,
  );
  throw new LigandError({
    code: found ? 'ambiguous_name' : 'not_found',
    message: found
      ? `${printable(typed)} has ${own.length} requests waiting.`
      : `No waiting request is "${printable(typed)}". It may have been decided or withdrawn.`,
    hint: listed.length > 0 ? `Give one of these ids: ${someOf(listed)}.` : NONE,
  });
}
