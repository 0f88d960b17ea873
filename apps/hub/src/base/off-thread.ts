import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { Worker, type MessagePort } from 'node:worker_threads';
import { LigandError, type ProblemInit } from '@ligand/contracts';
import { HttpError } from '@ligand/server-kit';

/** The build puts it beside the bundle. Without it, as in source, the work is done in place. */
const WORKER_FILE = new URL('hub-worker.js', import.meta.url);
const IDLE_MS = 10_000;

interface Call {
  readonly job: string;
  readonly args: unknown[];
}

/** A thread passes on only the standard kinds of error. */
type Outcome =
  { result: unknown } | { problem: ProblemInit; status: number | undefined } | { fault: unknown };

export interface OffThread<Args extends unknown[], Result> {
  (...args: Args): Promise<Result>;
  readonly job: string;
  readonly inPlace: (...args: Args) => Result | Promise<Result>;
}

type Jobs = readonly { readonly job: string; readonly inPlace: (...args: never[]) => unknown }[];

let worker: Worker | undefined;
let lastCall: Promise<unknown> = Promise.resolve();
let idleTimer: NodeJS.Timeout | undefined;

/**
 * Makes a function run in a worker thread, for work that is long and cannot be cut into slices.
 * It takes and gives plain data, and `hub-worker.ts` must list it. Calls take turns.
 */
export function offThread<Args extends unknown[], Result>(
  job: string,
  inPlace: (...args: Args) => Result | Promise<Result>,
): OffThread<Args, Result> {
  const run = async (...args: Args): Promise<Result> => {
    if (!existsSync(WORKER_FILE)) return inPlace(...args);
    const call = lastCall.then(() => askWorker({ job, args }));
    lastCall = call.catch(() => undefined);
    const outcome = await call;
    if ('result' in outcome) return outcome.result as Result;
    if ('fault' in outcome) throw outcome.fault;
    const { problem, status } = outcome;
    throw status ? new HttpError(status, problem) : new LigandError(problem);
  };
  return Object.assign(run, { job, inPlace });
}

async function askWorker(call: Call): Promise<Outcome> {
  clearTimeout(idleTimer);
  // The program's own flags, such as `--input-type`, may not suit a thread.
  const asked = (worker ??= new Worker(WORKER_FILE, { execArgv: [] }));
  asked.ref();
  asked.postMessage(call);
  try {
    const [outcome] = (await once(asked, 'message')) as [Outcome];
    asked.unref();
    idleTimer = setTimeout(endWorker, IDLE_MS).unref();
    return outcome;
  } catch (error) {
    endWorker();
    throw error;
  }
}

function endWorker(): void {
  void worker?.terminate();
  worker = undefined;
}

/** The worker's side. */
export function answerCalls(port: MessagePort, jobs: Jobs): void {
  port.on('message', (call: Call) => {
    void outcomeOf(call, jobs).then((outcome) => port.postMessage(outcome));
  });
}

async function outcomeOf({ job, args }: Call, jobs: Jobs): Promise<Outcome> {
  try {
    const found = jobs.find((each) => each.job === job);
    if (!found) throw new Error(`The hub's worker does not list "${job}".`);
    return { result: await found.inPlace(...(args as never[])) };
  } catch (fault) {
    if (!(fault instanceof LigandError)) return { fault };
    const { code, message, hint, retryable } = fault;
    const status = fault instanceof HttpError ? fault.status : undefined;
    return { problem: { code, message, hint, retryable }, status };
  }
}
