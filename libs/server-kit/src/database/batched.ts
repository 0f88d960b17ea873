import { isDatabaseDown } from './errors.js';

const MOST_IN_A_BATCH = 128;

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
 */
export function batched<Item, Result>(
  run: (items: Item[]) => Promise<Result[]>,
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
    isBusy = waiting.length > 0;
    if (isBusy) setImmediate(() => void settle(waiting.splice(0, MOST_IN_A_BATCH)).then(runSoon));
  }

  return (item) =>
    new Promise((resolve, reject) => {
      waiting.push({ item, resolve, reject });
      if (!isBusy) runSoon();
    });
}
