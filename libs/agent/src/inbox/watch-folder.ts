import { watch, type FSWatcher } from 'node:fs';

const RECHECK_MS = 1000;

/** Calls back when a folder may have changed, until the signal is aborted. */
export function watchFolder(dir: string, onChange: () => void, signal: AbortSignal): void {
  // Watches run out, and some mounts have none, so a slow timer stands behind this one.
  const watcher = tryToWatch(dir, onChange);
  const timer = setInterval(onChange, RECHECK_MS).unref();
  signal.addEventListener('abort', () => {
    watcher?.close();
    clearInterval(timer);
  });
}

function tryToWatch(dir: string, onChange: () => void): FSWatcher | undefined {
  try {
    return watch(dir, { persistent: false }, onChange).on('error', onChange);
  } catch {
    return undefined;
  }
}
