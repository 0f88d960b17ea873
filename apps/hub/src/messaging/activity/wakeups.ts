import type { Bus } from '../../base/cluster/bus.js';

/** Longer than a reader takes to ask again. */
const COMPANY_MS = 90_000;

/** Tells waiting readers that a workspace's log, or a task, has changed. A needless call does no harm. */
export interface Wakeups {
  wake(id: string): void;
  /** Gives the function that stops listening. */
  listen(id: string, listener: () => void): () => void;
  /** Whether two have lately listened to this at once, on this hub. */
  hasCompany(id: string): boolean;
}

/** Wake-ups on every hub. When some may have been missed, everyone is woken. */
export function createWakeups(bus: Bus, topic = 'activity'): Wakeups {
  const waiting = new Map<unknown, Set<() => void>>();
  const crowded = new Map<string, NodeJS.Timeout>();
  const wakeHere = (id: unknown): void => {
    for (const listener of waiting.get(id) ?? []) listener();
  };
  bus.subscribe(topic, wakeHere);
  bus.onGap(() => [...waiting.keys()].forEach(wakeHere));

  return {
    wake: (id) => bus.publish(topic, id),
    hasCompany: (id) => crowded.has(id),
    listen(id, listener) {
      const listeners = waiting.get(id) ?? new Set();
      waiting.set(id, listeners.add(listener));
      if (listeners.size > 1) {
        clearTimeout(crowded.get(id));
        crowded.set(id, setTimeout(() => crowded.delete(id), COMPANY_MS).unref());
      }
      return () => {
        if (listeners.delete(listener) && listeners.size === 0) waiting.delete(id);
      };
    },
  };
}
