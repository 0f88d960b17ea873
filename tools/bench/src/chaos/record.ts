/** A job's text is its stream and its number, as in `user>poll#12`. A stream has one sender and one worker. */
export const jobText = (stream: string, number: number): string => `${stream}#${number}`;

export const answerTo = (job: string): string => `done ${job}`;

export interface Run {
  readonly job: string;
  /** Whether the worker was told that this is a repeat. */
  readonly isToldRepeat: boolean;
}

/** What the senders and the workers saw, and what the hub says at the end. */
export interface Observations {
  readonly accepted: ReadonlySet<string>;
  /** Their senders were told that nothing was sent. */
  readonly refused: ReadonlySet<string>;
  /** In the order in which each worker began them. */
  readonly runs: readonly Run[];
  readonly kills: number;
  readonly tasks: readonly { preview: string; state: string; answer_preview: string }[];
  /** The delegations, and the text of each reply in their sender's inbox. */
  readonly delegated: ReadonlySet<string>;
  readonly replies: readonly string[];
}

/** For each promise, the jobs that break it. */
export function findFaults(seen: Observations): Record<string, string[]> {
  const { accepted, refused, runs, tasks } = seen;
  const ran = new Set<string>();
  const lastOfStream = new Map<string, number>();
  const [outOfOrder, repeats]: [string[], Run[]] = [[], []];
  for (const run of runs) {
    const [stream = '', number] = run.job.split('#');
    if (ran.has(run.job)) repeats.push(run);
    else if (Number(number) < (lastOfStream.get(stream) ?? 0)) outOfOrder.push(run.job);
    else lastOfStream.set(stream, Number(number));
    ran.add(run.job);
  }
  const answered = tally(
    tasks
      .filter(
        (task) => task.state === 'completed' && task.answer_preview === answerTo(task.preview),
      )
      .map((task) => task.preview),
  );
  const replies = tally(seen.replies);
  const isOpen = (state: string): boolean =>
    ['submitted', 'working', 'input-required'].includes(state);
  return {
    lost: [...accepted].filter((job) => !ran.has(job) || !answered.has(job)),
    'stored twice': [...accepted].filter((job) => (answered.get(job) ?? 0) > 1),
    'answer not in the inbox': [...seen.delegated].filter((job) => !replies.has(answerTo(job))),
    'refused, but run': [...refused].filter((job) => ran.has(job)),
    'out of order': outOfOrder,
    'left open': tasks.filter(({ state }) => isOpen(state)).map(({ preview }) => preview),
    'repeated, and not told so': repeats.filter((run) => !run.isToldRepeat).map(({ job }) => job),
    'repeats beyond the kills': repeats.slice(seen.kills).map(({ job }) => job),
  };
}

function tally(texts: readonly string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const text of texts) counts.set(text, (counts.get(text) ?? 0) + 1);
  return counts;
}
