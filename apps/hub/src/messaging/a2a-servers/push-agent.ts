import { readTaskMarks, readTaskReport } from '@ligand/contracts/internal/wire';
import { isRecord } from '@ligand/std/json';
import type { Db } from '../../base/database/tables.js';
import { readAgentAnswer } from '../delivery/agent-answer.js';
import type { CallOutcome } from '../delivery/call-agent.js';
import type { Push } from '../delivery/deps.js';
import type { Envelope } from '../delivery/envelope.js';
import type { StoredMessage } from '../delivery/message-row.js';
import { findRemoteTask, noteTaken } from './store.js';

/** Pushes to an agent that registered itself, and notes the task if it answers with one that is open. */
export async function sendToPushAgent(
  db: Db,
  message: StoredMessage,
  { post }: Push,
): Promise<{ outcome: CallOutcome; isOpen: boolean }> {
  const outcome = await post(await underAgentsIds(db, message));
  // Most answers are plain messages, which need not be parsed twice.
  const mayBeTask =
    outcome.kind === 'answered' && outcome.status < 300 && outcome.bytes.includes('"state"');
  if (!mayBeTask || !message.taskId) return { outcome, isOpen: false };

  const { body } = readAgentAnswer(outcome);
  const { state } = readTaskReport(body);
  const { id, contextId, metadata } = isRecord(body) && isRecord(body.result) ? body.result : {};
  // Ligand's own agents send the answer when they have it.
  const reportsBack = isRecord(metadata) && metadata.reports_back === true;
  if (typeof id !== 'string' || reportsBack || (state !== 'working' && state !== 'input-required'))
    return { outcome, isOpen: false };
  await noteTaken(db, message.taskId, {
    activity_id: message.rowId,
    remote_id: id,
    remote_context_id: typeof contextId === 'string' ? contextId : null,
  });
  return { outcome, isOpen: state === 'working' };
}

/** The answer to a question has to name the task as the agent knows it. */
async function underAgentsIds(db: Db, { envelope, taskId }: StoredMessage): Promise<Envelope> {
  const remote = taskId && readTaskMarks(envelope).taskId && (await findRemoteTask(db, taskId));
  if (!remote) return envelope;
  const ids = {
    taskId: remote.remote_id ?? undefined,
    contextId: remote.remote_context_id ?? undefined,
  };
  const message = { ...envelope.params?.message, ...ids };
  return { ...envelope, params: { ...envelope.params, message } };
}
