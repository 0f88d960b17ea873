import type { ToolCallUpdate } from '@agentclientprotocol/sdk/unstable';
import { ApiError } from '@ligand/client';
import { cutToBytes } from '@ligand/std/text';
import { pause } from '@ligand/std/time';
import type { Member } from '../member/member.js';
import { commandOf, diffOf, inputOf, titleOf } from './tool-calls.js';

const WAIT_SECS = 25;
const POLL_MS = 2000;
const LONGEST_TITLE_BYTES = 200;
const LONGEST_DETAIL_BYTES = 60 * 1024;

/** Asks a person about one call, and waits for the decision. An abort withdraws the request. */
export async function askForApproval(
  member: Member,
  call: ToolCallUpdate,
  { taskId, signal }: { taskId: string; signal: AbortSignal },
): Promise<boolean> {
  const { self, state, secrets, logger } = member;
  const hasDetails = await self.supports('approval_details');
  const shown = (text: string | undefined): string | undefined =>
    text && cutToBytes(secrets.mask(text), LONGEST_DETAIL_BYTES, '\n(The rest was cut off.)');
  const [command, diff] = [shown(commandOf(call)), shown(diffOf(call))];
  const input = (command ?? diff) ? undefined : shown(inputOf(call));
  const action = cutToBytes(secrets.mask(titleOf(call)), LONGEST_TITLE_BYTES, '...');
  // Molecule keeps only the reason.
  const details = hasDetails
    ? { command, diff, reason: input }
    : { reason: command ?? diff ?? input };

  const { approval_id: id } = await self.api.approvals.create({
    params: { id: self.id },
    body: { action, task_id: taskId, ...details },
  });
  state.data.pendingApprovals.push(id);
  state.save();
  logger.warn(`It waits for \`ligand approve ${id}\`, or \`deny\`: ${action}`);
  const endTask = self.startTask?.(`Waiting for approval: ${action}`);
  try {
    const decision = await awaitDecision(member, id, hasDetails, signal);
    forget(member, id);
    return decision === 'approved';
  } catch (error) {
    await withdrawApproval(member, id);
    throw error;
  } finally {
    endTask?.();
  }
}

/** Takes back a request whose answer nobody would act on. */
export async function withdrawApproval(member: Member, approvalId: string): Promise<void> {
  const { api, id } = member.self;
  const request = { params: { id, approvalId }, retries: 0, timeoutMs: POLL_MS };
  const isSettled = await api.approvals.withdraw(request).then(() => true, isFinal);
  if (isSettled) forget(member, approvalId);
}

async function awaitDecision(
  { self: { api, id } }: Member,
  approvalId: string,
  canHold: boolean,
  signal: AbortSignal,
): Promise<string> {
  const read = async (): Promise<{ status: string } | undefined> =>
    canHold
      ? api.approvals.get({ params: { id, approvalId }, query: { wait_secs: WAIT_SECS }, signal })
      : (await api.approvals.list({ params: { id }, signal })).find((one) => one.id === approvalId);
  for (;;) {
    const askedAt = performance.now();
    const approval = await read().catch((error: unknown) => {
      if (signal.aborted || isFinal(error)) throw error;
      return undefined;
    });
    if (approval && !['pending', 'escalated'].includes(approval.status)) return approval.status;
    await pause(Math.max(0, askedAt + POLL_MS - performance.now()), signal);
  }
}

const isFinal = (error: unknown): boolean => error instanceof ApiError && !error.retryable;

function forget({ state: { data } }: Member, id: string): void {
  data.pendingApprovals = data.pendingApprovals.filter((other) => other !== id);
}
