import { LigandError, type PlatformApi, type TaskDetail } from '@ligand/contracts';
import { pause } from '@ligand/std/time';
import type { Team } from '../../connect-to-team.js';
import { Progress } from './progress.js';

const WAIT_SECS = 50;
const RETRY_MS = 1000;
/** Progress is a courtesy: a stream that does not open must not hold the job up. */
const LONGEST_OPENING_MS = 3000;

const ignore = (): void => undefined;

export const needsSender = ({ ended_at, state }: TaskDetail): boolean =>
  ended_at !== null || state === 'input-required';

/**
 * Sends a job and shows its progress, until it ends or asks a question. If the signal comes first,
 * the task is given as it was when it was sent.
 */
export async function followJob(
  team: Team,
  send: () => Promise<TaskDetail>,
  { signal, isQuiet }: { signal: AbortSignal; isQuiet: boolean },
): Promise<TaskDetail> {
  let onOpen = ignore;
  const opened = new Promise<void>((resolve) => (onOpen = resolve));
  // The stream is open before the job is sent, so that none of the job's events is missed.
  const started = Promise.race([opened, pause(LONGEST_OPENING_MS, undefined, { background: true })])
    .then(send)
    .then((task) => ({ task, progress: new Progress(team, task, isQuiet) }));
  const catchUp = (): Promise<void> =>
    started.then(({ progress }) => progress.catchUp()).catch(ignore);
  const stream = team.admin.streams.team({ onOpen, onGap: () => void catchUp() });
  const caughtUp = catchUp();
  const shown = (async () => {
    for await (const event of stream) {
      await caughtUp;
      await (await started).progress.show(event).catch(ignore);
    }
  })().catch(onOpen);

  try {
    const { task } = await started;
    return await awaitOutcome(team.admin, task, signal);
  } finally {
    stream.close();
    await Promise.all([shown, caughtUp]);
    await started.then(({ progress }) => progress.endQuestions(), ignore);
  }
}

/** The task outlives a restart of the hub, and so does the wait. */
async function awaitOutcome(
  admin: PlatformApi,
  sent: TaskDetail,
  signal: AbortSignal,
): Promise<TaskDetail> {
  const request = { params: { task_id: sent.id }, query: { wait_secs: WAIT_SECS }, signal };
  let task = sent;
  let isCutOff = false;
  while (!needsSender(task)) {
    try {
      task = await admin.tasks.get(request);
      isCutOff = false;
    } catch (error) {
      if (signal.aborted) break;
      if (!(error instanceof LigandError && error.retryable)) throw error;
      if (!isCutOff) process.stderr.write(`${error.message} Still waiting.\n`);
      isCutOff = true;
      await pause(RETRY_MS, signal).catch(ignore);
    }
  }
  return task;
}
