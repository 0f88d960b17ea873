import { cutToBytes } from '@ligand/std/text';
import type { AgentReply } from '../../a2a/read-reply.js';
import type { PlatformContract } from '../../platform-contract.js';
import type { RouteInput } from '../../route/inference.js';
import { bestEffort, BRIEFLY } from './failures.js';
import { oneLine } from './foreign-text.js';
import type { Conversation } from './send-to-peer.js';

// The platform logs a call only for its receiver. These rows give the sender its half of the history.

const SUMMARY_BYTES = 200;
const ERROR_BYTES = 4096;

type Row = RouteInput<PlatformContract['activity']['report']>['body'];

export function logSent(
  conversation: Conversation,
  text: string,
  in_reply_to?: string,
): Promise<void> {
  const request_body = { task: text, ...(in_reply_to && { in_reply_to }) };
  return log(conversation, text, { activity_type: 'a2a_send', request_body });
}

/** For an answer that came on the call itself. One that comes as a message has its own row. */
export function logAnswer(
  conversation: Conversation,
  answer: Exclude<AgentReply, { outcome: 'queued' }>,
): Promise<void> {
  const activity_type = 'a2a_receive';
  if (answer.outcome === 'answered') {
    const response_body = { result: answer.text };
    return log(conversation, answer.text, { activity_type, response_body });
  }
  const error_detail = cutToBytes(answer.reason, ERROR_BYTES);
  return log(conversation, answer.reason, { activity_type, status: 'error', error_detail });
}

async function log({ self, peerId }: Conversation, text: string, row: Row): Promise<void> {
  const summary = oneLine(cutToBytes(text, SUMMARY_BYTES, '...'));
  const body = { ...row, method: 'message/send', source_id: self.id, target_id: peerId, summary };
  await bestEffort(self.api.activity.report({ params: { id: self.id }, body, ...BRIEFLY }));
}
