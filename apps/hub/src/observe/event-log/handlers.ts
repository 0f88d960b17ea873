import { newestEvents, pruneEvents } from '../../base/events/store.js';
import type { HandlersOf } from '../../team/access/handlers-of.js';
import type { EventLogDeps } from './deps.js';

const PRUNE_EVERY_MS = 10 * 60_000;
const RETRY_EVERY_MS = 5000;

export function keepEvents({ db, cluster, events, every }: EventLogDeps): void {
  every(PRUNE_EVERY_MS, 'prune events', () =>
    cluster.inTurn('prune events', () => pruneEvents(db)),
  );
  every(RETRY_EVERY_MS, 'store events', events.flush);
}

export function eventHandlers({ db, events }: EventLogDeps): HandlersOf<'events'> {
  const list = async (workspaceId?: string) => {
    // So that a caller finds the events of the requests that it has just made.
    await events.flush();
    return { status: 200, body: await newestEvents(db, workspaceId) } as const;
  };
  return { list: () => list(), listForWorkspace: ({ params }) => list(params.workspaceId) };
}
