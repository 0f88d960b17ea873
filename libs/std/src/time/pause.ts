/**
 * Waits, or rejects with the signal's reason as soon as it is aborted. A background wait lets Node
 * exit.
 */
export async function pause(
  ms: number,
  signal?: AbortSignal,
  { background }: { background?: boolean } = {},
): Promise<void> {
  signal?.throwIfAborted();
  await new Promise<void>((resolve) => {
    const wake = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', wake);
      resolve();
    };
    const timer = setTimeout(wake, ms);
    // A browser's timer is a number.
    if (background) (timer as unknown as { unref?: () => void }).unref?.();
    signal?.addEventListener('abort', wake);
  });
  signal?.throwIfAborted();
}
