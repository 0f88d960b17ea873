import { setTimeout as sleep } from 'node:timers/promises';
import { isDatabaseDown } from '@ligand/server-kit';
import type { Logger } from './logger.js';

/** The hub's periodic work. */
export interface Chores {
  /** Runs a chore again and again until the hub stops. A failure is logged. */
  readonly every: (intervalMs: number, name: string, chore: () => Promise<unknown>) => void;
  /** When each chore last succeeded, or else was set up, in Unix milliseconds. */
  readonly lastTicks: ReadonlyMap<string, number>;
  /** Resolves once the hub is stopping and no chore is under way. */
  finished(): Promise<unknown>;
}

export function createChores(stopping: AbortSignal, logger: Logger): Chores {
  const loops: Promise<void>[] = [];
  const lastTicks = new Map<string, number>();
  const hasWaited = (ms: number): Promise<boolean> =>
    sleep(ms, true, { signal: stopping }).catch(() => false);
  return {
    every(intervalMs, name, chore) {
      const tick = (): unknown => lastTicks.set(name, Date.now());
      tick();
      const loop = async (): Promise<void> => {
        while (await hasWaited(intervalMs)) {
          await chore().then(tick, (error: unknown) => {
            // An outage is logged once, when the connection is lost.
            if (!isDatabaseDown(error)) logger.error(`The chore "${name}" failed`, error);
          });
        }
      };
      loops.push(loop());
    },
    lastTicks,
    finished: () => Promise.all(loops),
  };
}
