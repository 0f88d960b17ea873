import type { Bus } from '../../base/cluster/bus.js';

/** Tells waiting readers that a workspace's log, or a task, has changed. A needless call does no harm. */
export interface Wakeups {
  wake(id: string): void;
  /** Gives the function that stops listening. */
  listen(id: string, listener: () => void): () => void;
}

/** Wake-ups on every hub. When some may have been missed, everyone is woken. */
export function createWakeups(bus: Bus, topic = 'activity'): Wakeups {
  const waiting = new Map<unknown, Set<() => void>>();
  const wakeHere = (id: unknown): void => {
    for (const listener of waiting.get(id) ?? []) listener();
  };
  bus.subscribe(topic, wakeHere);
  bus.onGap(() => [...waiting.keys()].forEach(wakeHere));

  return {
    wake: (id) => bus.publish(topic, id),
    listen(id, listener) {
      const listeners = waiting.get(id) ?? new Set();
      waiting.set(id, listeners.add(listener));
      return () => {
        if (listeners.delete(listener) && listeners.size === 0) waiting.delete(id);
      };
    },
  };
}
