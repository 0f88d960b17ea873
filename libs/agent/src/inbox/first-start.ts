import { readMessage, type Activity, type InboxMessage, type PlatformApi } from '@ligand/contracts';
import { isRecord } from '@ligand/std/json';
import { fetchWindow, logReader, timeOf, USUAL_WINDOW_SECS, WHOLE_LOG_SECS } from './read-log.js';
import { messageInRow } from './read-row.js';

/** A longer history would use up Molecule's rate limit. */
const MOST_OLD_ROWS = 5000;

/** Molecule's log as an agent with no state finds it. */
export interface Backlog {
  /** Oldest first. */
  rows: Activity[];
  /** The ids of the messages that were dealt with before. */
  handled: Set<string>;
  /** What may have been missed, in words for the log. */
  gaps: string[];
}

/** Molecule does not know what a workspace has read, so this works out what it has answered. */
export async function fetchBacklog(
  api: PlatformApi,
  {
    workspaceId,
    startedAt,
    signal,
  }: { workspaceId: string; startedAt: string; signal?: AbortSignal },
): Promise<Backlog> {
  const recentMs = Date.parse(startedAt) - USUAL_WINDOW_SECS * 1000;
  const read = (type: Activity['activity_type'], fromMs = 0) =>
    fetchWindow(logReader(api, workspaceId, { type }, signal), {
      since_secs: WHOLE_LOG_SECS,
      isEnough: (oldest, count) =>
        timeOf(oldest) < fromMs || (!fromMs && count >= MOST_OLD_ROWS && timeOf(oldest) < recentMs),
    });
  const { rows, isWhole } = await read('a2a_receive');
  const firstFromPeer = rows.find((row) => row.source_id && row.source_id !== workspaceId);
  const sent = firstFromPeer ? (await read('a2a_send', timeOf(firstFromPeer))).rows : [];
  const delegated = sent[0] ? (await read('delegation', timeOf(sent[0]))).rows : [];

  const history = [...rows, ...withoutTasks(sent, delegated)].sort((a, b) => timeOf(a) - timeOf(b));
  const { handled, doubtful } = findHandled(history, workspaceId, recentMs);
  const gaps = [];
  if (!isWhole)
    gaps.push(`Messages from before ${rows[0]?.created_at ?? startedAt} were not read.`);
  if (doubtful > 0) {
    gaps.push(
      `${doubtful} older message(s) from the user shared one reply with another, and were taken as answered.`,
    );
  }
  return { rows, handled, gaps };
}

const fieldOf = (row: Activity, name: string): unknown =>
  isRecord(row.request_body) ? row.request_body[name] : undefined;

/** A task that the agent gave a peer is logged as a reply is, and answers nothing. */
function withoutTasks(sent: Activity[], delegated: Activity[]): Activity[] {
  const keyOf = (row: Activity): string => JSON.stringify([row.target_id, fieldOf(row, 'task')]);
  const tasks = new Set(delegated.map(keyOf));
  return sent.filter((row) => fieldOf(row, 'in_reply_to') !== undefined || !tasks.has(keyOf(row)));
}

/**
 * A reply that names its message settles it. Any other is a guess, which is trusted only for
 * messages from before `recentMs`: it answers a peer's oldest message, or all of the user's.
 */
function findHandled(
  history: Activity[],
  workspaceId: string,
  recentMs: number,
): { handled: Set<string>; doubtful: number } {
  const handled = new Set<string>();
  const waitingBySender = new Map<string, InboxMessage[]>();
  const isOld = (message: InboxMessage): boolean => Date.parse(message.created_at) < recentMs;
  let doubtful = 0;

  for (const row of history) {
    const isToPeer = row.activity_type === 'a2a_send';
    const message = isToPeer ? undefined : messageInRow(row, workspaceId);
    const other = message?.peer_id ?? (isToPeer ? row.target_id : null) ?? '';
    const waiting = waitingBySender.get(other) ?? [];
    waitingBySender.set(other, waiting);

    let answered: InboxMessage[] = [];
    if (message) {
      if (message.expects_reply !== false) waiting.push(message);
      else answered = [message].filter(isOld);
    } else if (isToPeer) {
      const named = fieldOf(row, 'in_reply_to') ?? readMessage(row.request_body).inReplyTo;
      const index = waiting.findIndex((asked) =>
        named ? named === (asked.message_id ?? asked.activity_id) : true,
      );
      if (index >= 0)
        answered = waiting.splice(index, 1).filter((asked) => named !== undefined || isOld(asked));
    } else if (row.method === 'notify') {
      answered = waiting.splice(0).filter(isOld);
      doubtful += Math.max(0, answered.length - 1);
    }
    for (const { activity_id } of answered) handled.add(activity_id);
  }
  return { handled, doubtful };
}
