import type { ServerResponse } from 'node:http';

/** Aborted when the caller leaves or the hub stops. */
export function untilOver(stopping: AbortSignal, outgoing: ServerResponse): AbortSignal {
  const over = new AbortController();
  const end = (): void => over.abort();
  stopping.addEventListener('abort', end, { signal: over.signal });
  outgoing.once('close', end);
  if (stopping.aborted || outgoing.destroyed) end();
  return over.signal;
}
