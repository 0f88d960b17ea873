import type { ServerResponse } from 'node:http';
import type { Wakeups } from './wakeups.js';

const LONGEST_WAIT_SECS = 60;

interface Wait {
  readonly workspaceId: string;
  readonly seconds: number;
  /** Closes when the client leaves. */
  readonly outgoing: ServerResponse;
  readonly stopping: AbortSignal;
}

/** Reads again at each change to the log, until there are rows or the wait is over. */
export async function longPoll<Row>(
  wakeups: Wakeups,
  { workspaceId, seconds, outgoing, stopping }: Wait,
  read: () => Promise<Row[]>,
): Promise<Row[]> {
  let hasEnded = false;
  let wake = (): void => undefined;
  const end = (): void => {
    hasEnded = true;
    wake();
  };
  const timer = setTimeout(end, Math.min(seconds, LONGEST_WAIT_SECS) * 1000);
  const stopListening = wakeups.listen(workspaceId, () => wake());
  stopping.addEventListener('abort', end);
  outgoing.once('close', end);
  if (stopping.aborted || outgoing.destroyed) end();
  const isOver = (): boolean => hasEnded;

  try {
    for (;;) {
      // Made before the read, so that a row which commits during it is not missed.
      const woken = new Promise<void>((resolve) => (wake = resolve));
      const rows = await read();
      if (rows.length > 0 || isOver()) return rows;
      await woken;
      if (isOver()) return [];
    }
  } finally {
    clearTimeout(timer);
    stopListening();
    stopping.removeEventListener('abort', end);
    outgoing.off('close', end);
  }
}
