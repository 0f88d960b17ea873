/** Tells waiting readers that a workspace's log has changed. A needless call does no harm. */
export interface Wakeups {
  wake(workspaceId: string): void;
  /** Gives the function that stops listening. */
  listen(workspaceId: string, listener: () => void): () => void;
}

/** Wake-ups within this process. */
export function localWakeups(): Wakeups {
  const waiting = new Map<string, Set<() => void>>();
  return {
    wake(workspaceId) {
      for (const listener of waiting.get(workspaceId) ?? []) listener();
    },
    listen(workspaceId, listener) {
      const listeners = waiting.get(workspaceId) ?? new Set();
      waiting.set(workspaceId, listeners.add(listener));
      return () => {
        if (listeners.delete(listener) && listeners.size === 0) waiting.delete(workspaceId);
      };
    },
  };
}
