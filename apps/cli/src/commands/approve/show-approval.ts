import { printable, printableLines } from '@ligand/cli-adapter/internal';
import { isApiError } from '@ligand/client';
import { platformContract, type PendingApproval, type PlatformApi } from '@ligand/contracts';
import { askPerson } from '../../ask-person.js';
import { shortId } from '../../find-by-id.js';

/** Every line of the agent's is behind a bar, so that none can pass for this program's. */
const quoted = (text: string): string => printableLines(text.trimEnd()).replace(/^/gm, '  | ');

/** All of a request, as that is what a person approves. */
export function showApproval({
  id,
  workspace_name,
  action,
  reason,
  command,
  diff,
}: PendingApproval): string {
  const details = [reason, command && `$ ${command}`, diff].flatMap((text) =>
    text ? quoted(text) : [],
  );
  const heading = `${printable(workspace_name)} asks for approval (${shortId(id)}): ${printable(action)}`;
  return [heading, ...details].join('\n');
}

export const howToDecide = (id: string): string =>
  `Decide with \`ligand approve ${id}\` or \`ligand deny ${id}\`.`;

/** Asks the person at the terminal. Anything but a yes or a no leaves the request pending. */
export async function offerDecision(
  admin: PlatformApi,
  { id, workspace_id }: PendingApproval,
  signal?: AbortSignal,
): Promise<void> {
  const answer = await askPerson(`Approve ${shortId(id)}? [y/n, or Enter for later] `, signal);
  if (!answer || !/^(y|yes|n|no)$/i.test(answer)) return;
  const decision = /^y/i.test(answer) ? 'approved' : 'denied';
  try {
    await admin.approvals.decide({
      params: { id: workspace_id, approvalId: id },
      body: { decision },
    });
  } catch (error) {
    if (!isApiError(error, platformContract.approvals.decide, 404)) throw error;
    process.stderr.write('That request was no longer waiting.\n');
  }
}
