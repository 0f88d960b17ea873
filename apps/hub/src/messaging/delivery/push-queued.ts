import { readTaskMarks, textParts } from '@ligand/contracts/internal/wire';
import type { Db } from '../../base/database/tables.js';
import type { ActivityRow } from '../activity/tables.js';
import { findDelegation } from '../tasks/store.js';
import { readAgentAnswer } from './agent-answer.js';
import type { CallOutcome } from './call-agent.js';
import type { Envelope } from './envelope.js';
import type { StoredMessage } from './message-row.js';
import { backToWaiting, type Pusher } from './pusher.js';
import type { Target } from './target.js';

/** A message that the agent keeps failing on must not hold up the others for ever. */
const MOST_BUSY_TRIES = 10;
const LONGEST_UNREACHABLE_MS = 24 * 60 * 60_000;
const TRY_LATER_STATUSES = new Set([429, 502, 503, 504]);

/** Tries the message at the head of a queue once, and says whether it has left the queue. */
export async function pushQueued(
  db: Db,
  pusher: Pusher,
  target: Target,
  row: ActivityRow,
  signal: AbortSignal,
): Promise<boolean> {
  const envelope = row.request_body as Envelope;
  const taskId = await taskIdOf(db, row);
  const message: StoredMessage = {
    rowId: row.id,
    target,
    senderId: row.source_id,
    envelope,
    taskId,
  };
  if (taskId)
    await pusher.change(message, (push) => push.move({ state: 'working', from: ['submitted'] }));

  const outcome = await pusher.call(message, signal);
  if (outcome.wasCanceled) return true;
  if (outcome.kind !== 'answered') signal.throwIfAborted();
  if ('status' in outcome && !TRY_LATER_STATUSES.has(outcome.status)) {
    await pusher.noteAnswer(message, readAgentAnswer(outcome), outcome.durationMs);
    return true;
  }

  const reason = reasonOf(outcome);
  const busyCount = row.busy_count + (outcome.kind === 'unreachable' ? 0 : 1);
  const isHopeless =
    outcome.kind === 'unreachable'
      ? !outcome.error.retryable || Date.now() - Date.parse(row.created_at) > LONGEST_UNREACHABLE_MS
      : busyCount >= MOST_BUSY_TRIES;
  await pusher.change(message, async (push) => {
    await push.note({
      // It was accepted, so it stays in the inbox for the agent to fetch.
      delivery: isHopeless ? 'poll' : 'queued',
      status: 'error',
      error_detail: reason,
      duration_ms: outcome.durationMs,
      busy_count: busyCount,
    });
    if (isHopeless && push.task?.delegation_id)
      await push.move({ state: 'failed', parts: textParts(reason) });
    else await backToWaiting(push);
  });
  return isHopeless;
}

/** A delegation that was queued before the hub kept tasks does not name its own. */
async function taskIdOf(
  db: Db,
  { source_id, request_body }: ActivityRow,
): Promise<string | undefined> {
  const { hubTaskId, delegationId } = readTaskMarks(request_body);
  if (hubTaskId || !source_id || !delegationId) return hubTaskId;
  return (await findDelegation(db, source_id, delegationId))?.id;
}

function reasonOf(outcome: CallOutcome): string {
  if (outcome.kind === 'answered') return `The agent answered ${outcome.status}.`;
  return outcome.kind === 'unreachable' ? outcome.error.message : outcome.reason;
}
