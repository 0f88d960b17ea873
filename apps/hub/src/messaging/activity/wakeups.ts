import type { Bus } from '../../base/cluster/bus.js';

const TOPIC = 'activity';

/** Tells waiting readers that a workspace's log has changed. A needless call does no harm. */
export interface Wakeups {
  wake(workspaceId: string): void;
  /** Gives the function that stops listening. */
  listen(workspaceId: string, listener: () => void): () => void;
}

/** Wake-ups on every hub. When some may have been missed, everyone is woken. */
export function createWakeups(bus: Bus): Wakeups {
  const waiting = new Map<unknown, Set<() => void>>();
  const wakeHere = (workspaceId: unknown): void => {
    for (const listener of waiting.get(workspaceId) ?? []) listener();
  };
  bus.subscribe(TOPIC, wakeHere);
  bus.onGap(() => [...waiting.keys()].forEach(wakeHere));

  return {
    wake: (workspaceId) => bus.publish(TOPIC, workspaceId),
    listen(workspaceId, listener) {
      const listeners = waiting.get(workspaceId) ?? new Set();
      waiting.set(workspaceId, listeners.add(listener));
      return () => {
        if (listeners.delete(listener) && listeners.size === 0) waiting.delete(workspaceId);
      };
    },
  };
}
