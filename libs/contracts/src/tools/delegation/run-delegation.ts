import { hasCode, LigandError, messageOf } from '@ligand/std/errors';
import { isRecord } from '@ligand/std/json';
import { readReply } from '../../a2a/read-reply.js';
import { continueTask } from '../common/answer.js';
import { bestEffort, BRIEFLY, refusalOf } from '../common/failures.js';
import { logAnswer, logSent } from '../common/own-log.js';
import { sendToPeer } from '../common/send-to-peer.js';
import { noteEnd, watchForAnswer, type Delegation, type Outcome } from './await-answer.js';

export interface Sending {
  readonly text: string;
  /** The text answers the peer's question, and the delegation goes on. */
  readonly isAnswer?: boolean;
  /** When to stop waiting for a later answer. */
  readonly deadline: number;
  /** Whether that also ends the wait for a push peer, which answers on the call itself. */
  readonly leavesCall?: boolean;
}

const LEFT = Symbol('left');

/** Sends a task, and gives the peer's direct answer or waits for a later one until the deadline. */
export async function runDelegation(delegation: Delegation, sending: Sending): Promise<Outcome> {
  const { self, inbox, signal } = delegation;
  const { deadline } = sending;
  const isOnHub = await self.supports('tasks');
  const watch = await watchForAnswer(delegation);
  const leaving = new AbortController();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const timeUp = new Promise<typeof LEFT>((resolve) => {
    if (sending.leavesCall) timer = setTimeout(resolve, deadline - Date.now(), LEFT);
  });
  try {
    const callSignal = signal ? AbortSignal.any([signal, leaving.signal]) : leaving.signal;
    const called = call({ ...delegation, signal: callSignal }, sending, isOnHub);
    const response = await Promise.race([called, timeUp]);
    // The hub goes on without us, and tells us of the end. Elsewhere only this call will hear of it.
    if (response === LEFT && isOnHub) leaving.abort();
    if (sending.isAnswer)
      for (const { activity_id } of watch.earlierQuestions) await inbox?.pop(activity_id);

    const reply = response === LEFT ? undefined : readReply(response);
    if (reply && reply.outcome !== 'queued') return reply;
    if (reply?.question !== undefined) return { outcome: 'open', question: reply.question };
    const peerPolls = isRecord(response) && response.delivery_mode === 'poll';
    const end = await watch.wait({ deadline, peerPolls });
    if (!reply && isOnHub && end.outcome === 'open') await checkStored(delegation);
    return end;
  } catch (error) {
    // A cancel or a removal cut the call off, and the task's own record says which.
    const wasCutOff = isOnHub && !sending.isAnswer && hasCode(error, 'task_canceled');
    const end = wasCutOff && (await watch.wait({ deadline: 0, peerPolls: false }));
    if (end && end.outcome !== 'open') return end;
    throw error;
  } finally {
    clearTimeout(timer);
    watch.close();
  }
}

/** Gives the body of the answer, having noted the end that it holds. */
async function call(delegation: Delegation, sending: Sending, isOnHub: boolean): Promise<unknown> {
  const { id } = delegation;
  const ids = {
    delegationId: id,
    taskId: isOnHub ? id : undefined,
    messageId: crypto.randomUUID(),
  };
  const { text, isAnswer } = sending;
  const response = await (isAnswer
    ? continueTask(delegation, ids, text)
    : send(delegation, text, isOnHub));
  if (isAnswer) await logSent(delegation, text);
  const reply = readReply(response);
  if (reply.outcome !== 'queued')
    await Promise.all([isOnHub || noteEnd(delegation, reply), logAnswer(delegation, reply)]);
  return response;
}

async function send(delegation: Delegation, text: string, isOnHub: boolean): Promise<unknown> {
  const { self, id, peerId, signal, hops, parentTaskId, inbox } = delegation;
  const marks = { delegation_id: id, ...(parentTaskId && { parent_task_id: parentTaskId }) };
  // Recorded first, or a quick reply would find no delegation. The hub does that with the message.
  const record = { params: { id: self.id }, body: { target_id: peerId, task: text, ...marks } };
  await Promise.all([
    isOnHub || bestEffort(self.api.delegations.record({ ...record, signal, ...BRIEFLY })),
    logSent(delegation, text),
  ]);
  try {
    const metadata = isOnHub ? { ...marks, record: { notify: inbox !== undefined } } : marks;
    return await sendToPeer(delegation, { text, messageId: id, metadata, hops });
  } catch (error) {
    // Only a refusal is a sure failure. After any other, the peer may have the task.
    if (refusalOf(error) && !isOnHub)
      await noteEnd(delegation, { outcome: 'failed', reason: messageOf(error) });
    throw error;
  }
}

/** A call that was never answered is no proof that the hub has the task. */
async function checkStored({ self, id, signal }: Delegation): Promise<void> {
  const request = { params: { task_id: id }, signal, retries: 0, timeoutMs: 2000 };
  if (await bestEffort(self.api.tasks.get(request))) return;
  const message = 'The platform did not confirm the task in time.';
  throw new LigandError({
    code: 'timeout',
    message,
    hint: 'Check its status before you send it again.',
  });
}
