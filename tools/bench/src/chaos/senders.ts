import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { LigandError, messageSend, type PlatformApi } from '@ligand/contracts';
import { jobText } from './record.js';

const RETRY_MS = 200;
const LONGEST_GAP_MS = 120;
/** A stream that is this far ahead of its worker waits, so that the run can end in good time. */
const MOST_AHEAD = 25;

/** One sender's jobs for one worker. */
export interface JobStream {
  readonly name: string;
  readonly api: PlatformApi;
  /** Undefined for the user. */
  readonly senderId: string | undefined;
  readonly workerId: string;
  readonly random: () => number;
}

export interface Ledger {
  readonly accepted: Set<string>;
  readonly refused: Set<string>;
  readonly delegated: Set<string>;
  /** The jobs that a worker has begun. */
  readonly begun: ReadonlySet<string>;
}

/** Sends jobs one after another, each by one of the ways that there are, until it is told to stop. */
export async function sendJobs(
  stream: JobStream,
  ledger: Ledger,
  stop: AbortSignal,
): Promise<void> {
  let waiting: string[] = [];
  for (let number = 1; !stop.aborted;) {
    await sleep(stream.random() * LONGEST_GAP_MS);
    waiting = waiting.filter((job) => !ledger.begun.has(job));
    if (waiting.length >= MOST_AHEAD) continue;
    const job = jobText(stream.name, number++);
    const isDirect = stream.random() < 0.5;
    const isAccepted = await insist(sending(stream, job, isDirect));
    (isAccepted ? ledger.accepted : ledger.refused).add(job);
    // A direct call may get its answer on the call itself.
    if (isAccepted && stream.senderId && !isDirect) ledger.delegated.add(job);
    if (isAccepted) waiting.push(job);
  }
}

/** Every try has the same id, as a sender's must. A `direct` one waits for a push agent's answer. */
function sending(
  { api, senderId, workerId }: JobStream,
  text: string,
  isDirect: boolean,
): () => Promise<unknown> {
  const id = randomUUID();
  const params = { id: workerId };
  if (isDirect) {
    const metadata = senderId ? { delegation_id: id, record: { notify: true } } : undefined;
    const body = messageSend({ text, messageId: id, metadata });
    return () => api.a2a.send({ params, body });
  }
  if (!senderId) return () => api.tasks.create({ params, body: { text, message_id: id } });
  const body = { target_id: workerId, task: text, delegation_id: id, notify: true };
  return () => api.delegations.create({ params: { id: senderId }, body });
}

/** False when the hub says that nothing was sent. */
async function insist(send: () => Promise<unknown>): Promise<boolean> {
  for (;;) {
    try {
      await send();
      return true;
    } catch (error) {
      if (!(error instanceof LigandError)) throw error;
      if (error.code === 'agent_unreachable') return false;
      const status = 'status' in error ? error.status : undefined;
      if (typeof status === 'number' && status !== 503) throw error;
      await sleep(RETRY_MS);
    }
  }
}
