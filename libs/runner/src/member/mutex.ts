import { unlessAborted } from '@ligand/std/time';

/** Runs work one at a time, in the order asked. */
export class Mutex {
  #last: Promise<unknown> = Promise.resolve();

  /** Work whose signal is aborted before it begins is rejected at once, and never run. */
  async run<Result>(signal: AbortSignal, work: () => Result | Promise<Result>): Promise<Result> {
    const earlier = this.#last;
    const running = unlessAborted(earlier, signal).then(work);
    this.#last = Promise.allSettled([earlier, running]).then(() => undefined);
    return running;
  }
}
