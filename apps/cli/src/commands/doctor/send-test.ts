import { randomUUID } from 'node:crypto';
import type { AgentOptions } from '@ligand/agent';
import { ApiError } from '@ligand/client';
import { messageSend, type Membership, type Workspace } from '@ligand/contracts';
import { isRecord } from '@ligand/std/json';
import { checkDelivery, unreachable } from './check-workspace.js';
import { askOnce, failure, type Finding } from './finding.js';

const TEXT = 'This is a test message from `ligand doctor`. It needs no answer.';

/** Has a workspace send itself a message, and judges its delivery by what the server did with it. */
export async function sendTest(
  { id, api }: Membership,
  workspace: Workspace,
  options: AgentOptions,
): Promise<Finding> {
  const body = messageSend({
    text: TEXT,
    messageId: randomUUID(),
    metadata: { expects_reply: false },
  });
  try {
    const answer: unknown = await api.a2a.send({ params: { id }, body, ...askOnce() });
    const delivery_mode = isRecord(answer) && answer.delivery_mode === 'poll' ? 'poll' : 'push';
    const finding = checkDelivery({ ...workspace, delivery_mode }, options);
    return { ...finding, detail: `A test message was accepted. ${finding.detail}` };
  } catch (error) {
    const hasNoUrl = error instanceof ApiError && error.status === 503 && !workspace.url;
    return hasNoUrl ? unreachable(options) : failure('delivery', error);
  }
}
