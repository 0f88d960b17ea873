import { messageOf } from '@ligand/std/errors';
import { isRecord } from '@ligand/std/json';
import { readReply } from '../../a2a/read-reply.js';
import { bestEffort, BRIEFLY, refusalOf } from '../common/failures.js';
import { logAnswer, logSent } from '../common/own-log.js';
import { sendToPeer } from '../common/send-to-peer.js';
import { noteEnd, watchForAnswer, type Delegation, type Outcome } from './await-answer.js';

/** Sends a task, and gives the peer's direct answer or waits for a later one until the deadline. */
export async function runDelegation(
  delegation: Delegation,
  task: string,
  deadline: number,
): Promise<Outcome> {
  const watch = await watchForAnswer(delegation);
  try {
    const response = await send(delegation, task);
    const reply = readReply(response);
    if (reply.outcome === 'queued') {
      const peerPolls = isRecord(response) && response.delivery_mode === 'poll';
      return await watch.wait({ deadline, peerPolls });
    }
    await Promise.all([noteEnd(delegation, reply), logAnswer(delegation, reply)]);
    return reply;
  } finally {
    watch.close();
  }
}

async function send(delegation: Delegation, task: string): Promise<unknown> {
  const { self, id, peerId, signal, hops } = delegation;
  // Recorded first, or a quick reply would find no delegation to complete.
  const body = { target_id: peerId, task, delegation_id: id };
  await Promise.all([
    bestEffort(self.api.delegations.record({ params: { id: self.id }, body, signal, ...BRIEFLY })),
    logSent(delegation, task),
  ]);
  try {
    const metadata = { delegation_id: id };
    return await sendToPeer(delegation, { text: task, messageId: id, metadata, hops });
  } catch (error) {
    // Only a refusal is a sure failure. After any other, the peer may have the task.
    if (refusalOf(error))
      await noteEnd(delegation, { outcome: 'failed', reason: messageOf(error) });
    throw error;
  }
}
