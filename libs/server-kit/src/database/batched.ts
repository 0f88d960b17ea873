import { isDatabaseDown } from './errors.js';

const MOST_IN_A_BATCH = 128;
/** As many turns of the event loop as a request's look-ups take. */
const MOST_TURNS_TO_WAIT = 4;

/** Batches of reads that are waiting or under way. Their requests may be about to write. */
let busyReaders = 0;

interface Call<Item, Result> {
  readonly item: Item;
  readonly resolve: (result: Result) => void;
  readonly reject: (error: unknown) => void;
}

/**
 * Lets calls share a statement: those of one turn of the event loop, and those that come while a
 * statement is under way. None joins a statement that has begun, so none gets a stale answer.
 *
 * `run` gives one result for each item, in order, and changes nothing if it fails. It must not wait
 * for a lock, as everyone else would wait with it.
 *
 * A batch that `writes` ends in a sync to disk, so it waits a few turns for requests that are near.
 */
export function batched<Item, Result>(
  run: (items: Item[]) => Promise<Result[]>,
  { writes = false }: { readonly writes?: boolean } = {},
): (item: Item) => Promise<Result> {
  const waiting: Call<Item, Result>[] = [];
  let isBusy = false;

  async function settle(calls: Call<Item, Result>[]): Promise<void> {
    try {
      const results = await run(calls.map(({ item }) => item));
      calls.forEach(({ resolve }, index) => resolve(results[index] as Result));
    } catch (error) {
      // After a lost connection nobody knows what was committed, so nothing is tried again.
      if (calls.length === 1 || isDatabaseDown(error)) calls.forEach(({ reject }) => reject(error));
      else for (const call of calls) await settle([call]);
    }
  }

  function runSoon(): void {
    const wasBusy = isBusy;
    isBusy = waiting.length > 0;
    if (!writes) busyReaders += Number(isBusy) - Number(wasBusy);
    if (isBusy) setImmediate(runOrWait, writes ? MOST_TURNS_TO_WAIT : 0);
  }

  function runOrWait(turnsLeft: number): void {
    if (turnsLeft > 0 && busyReaders > 0) setImmediate(runOrWait, turnsLeft - 1);
    else void settle(waiting.splice(0, MOST_IN_A_BATCH)).then(runSoon);
  }

  return (item) =>
    new Promise((resolve, reject) => {
      waiting.push({ item, resolve, reject });
      if (!isBusy) runSoon();
    });
}
