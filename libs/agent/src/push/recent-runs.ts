const MOST_RUNS = 1000;
const MOST_CHARACTERS = 32 * 2 ** 20;

/** How a run of the handler ended. Without a `state`, the task is completed. */
export type Ending = {
  readonly reply: string;
  readonly state?: 'working' | 'input-required' | 'failed' | 'canceled';
};

/** Runs each key once. It forgets the oldest runs that have ended, and never one under way. */
export class RecentRuns {
  readonly #runs = new Map<string, Promise<Ending>>();
  readonly #endedSizes = new Map<string, number>();
  #characters = 0;

  once(key: string, start: () => Promise<Ending>): Promise<Ending> {
    const run = this.#runs.get(key) ?? start().then((ending) => this.#keep(key, ending));
    this.#runs.set(key, run);
    return run;
  }

  #keep(key: string, ending: Ending): Ending {
    const size = ending.reply.length;
    this.#endedSizes.set(key, size);
    this.#characters += size;
    for (const [oldest, oldestSize] of this.#endedSizes) {
      if (this.#endedSizes.size <= MOST_RUNS && this.#characters <= MOST_CHARACTERS) break;
      this.#endedSizes.delete(oldest);
      this.#runs.delete(oldest);
      this.#characters -= oldestSize;
    }
    return ending;
  }
}
