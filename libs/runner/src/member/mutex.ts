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

/** Settles as the promise does, or rejects with the signal's reason if that comes first. */
export async function unlessAborted<Result>(
  promise: Promise<Result>,
  signal: AbortSignal,
): Promise<Result> {
  let onAbort = (): void => undefined;
  const aborted = new Promise<never>((_, reject) => {
    onAbort = () => reject(signal.reason as Error);
  });
  if (signal.aborted) onAbort();
  signal.addEventListener('abort', onAbort);
  try {
    return await Promise.race([aborted, promise]);
  } finally {
    signal.removeEventListener('abort', onAbort);
  }
}
