import type { Kysely } from 'kysely';

/** Background work that outlives the process. A job runs at least once, in no promised order. */
export interface Jobs {
  /** Declares a queue and starts working on it. */
  queue<Data extends object>(
    name: string,
    options: QueueOptions,
    handler: JobHandler<Data>,
  ): Promise<Queue<Data>>;
  /** Aborts the running handlers and leaves their jobs to run again. Call it before `close`. */
  stop(): Promise<void>;
}

export interface QueueOptions {
  /** How often a job is tried again after its handler throws. Default: 2. */
  readonly retryLimit?: number;
  /** Whole seconds before a retry. Default: 0. */
  readonly retryDelaySeconds?: number;
  /** Whether that delay about doubles with each retry. Default: false. */
  readonly retryBackoff?: boolean;
  /** An attempt that takes longer is aborted, and has failed. Under a day. Default: 900. */
  readonly expireInSeconds?: number;
  /** How many jobs this process runs at once. Default: 10. */
  readonly concurrency?: number;
}

/** Returning finishes the job. Throwing asks for a retry; on the last attempt, for `onError`. */
export type JobHandler<Data> = (data: Data, job: JobAttempt) => Promise<void>;

export interface JobAttempt {
  /** From 1. An attempt cut short by a crash counts, but is always followed by another. */
  readonly attempt: number;
  readonly isLastAttempt: boolean;
  /**
   * Its reason is a `LigandError`: `job_expired` when the attempt has failed by taking too long,
   * or `job_interrupted` when the job will run again, even after a last attempt.
   */
  readonly signal: AbortSignal;
}

export interface Queue<Data> {
  /** Stores a job, which commits or rolls back with `trx`, and gives its id. */
  enqueue<Schema>(
    trx: Kysely<Schema>,
    data: Data,
    options?: { readonly startAfterSeconds?: number },
  ): Promise<string>;
  /** Call it after the commit to start the job now, not at the next poll. */
  wake(): void;
}
