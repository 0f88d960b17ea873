let reason = '';
const watchers = new Set<() => void>();

/**
 * Says that this process cannot work until someone acts. Its workspaces show as degraded, with the
 * reason, which should name the remedy in 80 characters. The first reason stays.
 */
export function markWedged(why: string): void {
  if (!reason) change(why.trim() || 'The agent is wedged.');
}

/** Call it after any success. Harmless when the process is not wedged. */
export function clearWedge(): void {
  if (reason) change('');
}

export function isWedged(): boolean {
  return reason !== '';
}

/** Empty when the process is not wedged. */
export function wedgeReason(): string {
  return reason;
}

/** Calls the watcher on each change, until the returned function is called. */
export function watchWedge(watcher: () => void): () => void {
  watchers.add(watcher);
  return () => void watchers.delete(watcher);
}

function change(next: string): void {
  reason = next;
  for (const watcher of watchers) watcher();
}
