import { setTimeout as sleep } from 'node:timers/promises';
import type { Session } from '@ligand/server-kit';

const ASK_EVERY_MS = 100;

/** Runs `work` under an advisory lock. It asks again and again, as waiting would block the bus. */
export async function takeTurn(
  session: Session,
  name: string,
  stopping: AbortSignal,
  work: () => Promise<unknown>,
): Promise<unknown> {
  const call = (lockFunction: string): Promise<unknown[]> =>
    session.query(`select where ${lockFunction}(hashtextextended($1, 0))`, [`ligand turn ${name}`]);

  while ((await call('pg_try_advisory_lock')).length === 0) {
    if (stopping.aborted) return undefined;
    await sleep(ASK_EVERY_MS);
  }
  try {
    return await work();
  } finally {
    // If this fails, the connection is gone and the lock with it.
    await call('pg_advisory_unlock').catch(() => undefined);
  }
}
