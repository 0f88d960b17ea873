import { LigandError } from '@ligand/contracts';
import { expiryOf, type StoredJob } from './job-store.js';
import type { JobHandler } from './jobs.js';

export type Outcome =
  | { readonly kind: 'done' | 'interrupted' }
  | { readonly kind: 'retry' | 'failed'; readonly error: unknown };

/** How long an aborted handler has to wind up before it is left behind. */
const GRACE_MS = 3000;

/** Runs the handler once, within the job's time limit. Never rejects. */
export async function runAttempt<Data>(
  job: StoredJob,
  handler: JobHandler<Data>,
  interruption: AbortSignal,
): Promise<Outcome> {
  if (interruption.aborted) return { kind: 'interrupted' };
  const isLastAttempt = job.retryCount >= job.retryLimit;
  const controller = new AbortController();
  const { signal } = controller;

  const interrupt = () => controller.abort(interruption.reason);
  interruption.addEventListener('abort', interrupt);
  const seconds = job.data.limitSeconds ?? expiryOf(job);
  const expiry = setTimeout(() => controller.abort(expired(job.name, seconds)), seconds * 1000);
  let grace: NodeJS.Timeout | undefined;
  const leftBehind = new Promise<never>((_resolve, reject) => {
    signal.addEventListener('abort', () => (grace = setTimeout(reject, GRACE_MS, signal.reason)));
  });

  try {
    const data = JSON.parse(job.data.json) as Data;
    const attempt = (job.data.earlierAttempts ?? 0) + job.retryCount + 1;
    await Promise.race([handler(data, { attempt, isLastAttempt, signal }), leftBehind]);
    return { kind: 'done' };
  } catch (error) {
    if (signal.aborted && signal.reason === interruption.reason) return { kind: 'interrupted' };
    return { kind: isLastAttempt ? 'failed' : 'retry', error };
  } finally {
    interruption.removeEventListener('abort', interrupt);
    clearTimeout(expiry);
    clearTimeout(grace);
  }
}

function expired(queue: string, seconds: number): LigandError {
  return new LigandError({
    code: 'job_expired',
    message: `A "${queue}" job took longer than ${seconds} s.`,
    hint: 'Check whatever the job was waiting for.',
    retryable: true,
  });
}
