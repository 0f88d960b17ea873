import type { HandlersOf, HubContext } from '../hub-context.js';
import { newestEvents, pruneEvents } from './store.js';

const PRUNE_EVERY_MS = 10 * 60_000;
const RETRY_EVERY_MS = 5000;

export function keepEvents({ db, cluster, events, every }: HubContext): void {
  every(PRUNE_EVERY_MS, 'prune events', () =>
    cluster.inTurn('prune events', () => pruneEvents(db)),
  );
  every(RETRY_EVERY_MS, 'store events', events.flush);
}

export function eventHandlers({ db, events }: HubContext): HandlersOf<'events'> {
  const list = async (workspaceId?: string) => {
    // So that a caller finds the events of the requests that it has just made.
    await events.flush();
    return { status: 200, body: await newestEvents(db, workspaceId) } as const;
  };
  return { list: () => list(), listForWorkspace: ({ params }) => list(params.workspaceId) };
}
