const SIGNALS = ['SIGINT', 'SIGTERM'] as const;
/** Under npm, one Ctrl-C arrives twice: from the terminal, and passed on by npm. */
const ECHO_MS = 1000;

/**
 * Resolves at the first Ctrl-C or termination signal. A later one ends the process at once.
 *
 * @param done - Ends the listening, for a command that can finish by itself.
 */
export function untilStopped(done?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const stopListening = (): void => {
      for (const signal of SIGNALS) process.off(signal, stop);
    };
    const stop = (): void => {
      setTimeout(stopListening, ECHO_MS).unref();
      resolve();
    };
    for (const signal of SIGNALS) process.on(signal, stop);
    done?.addEventListener('abort', stopListening);
  });
}
