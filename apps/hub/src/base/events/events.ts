import type { EventName, EventPayload, SocketEvent } from '@ligand/contracts';
import { isDatabaseDown } from '@ligand/server-kit';
import type { Bus } from '../cluster/bus.js';
import type { Db } from '../database/tables.js';
import type { Logger } from '../logger.js';
import { storeEvents } from './store.js';

const TOPIC = 'events';

/** These come too often to store, or are in the activity log already. */
const LIVE_ONLY = new Set<EventName>([
  'WORKSPACE_HEARTBEAT',
  'TASK_UPDATED',
  'TASK_CHANGED',
  'AGENT_MESSAGE',
  'A2A_RESPONSE',
  'ACTIVITY_LOGGED',
  'USAGE_REPORTED',
  'TRANSCRIPT_LINE',
]);

/** Tells the streams of every hub what happened, and keeps a record. */
export interface Events {
  /** Call it after the commit. It neither waits nor throws, and keeps the order of its calls. */
  readonly emit: <Name extends EventName>(
    name: Name,
    workspaceId: string,
    payload: EventPayload<Name>,
  ) => void;
  /** Hears the events of every hub. Gives the function that stops listening. */
  readonly subscribe: (listener: (event: SocketEvent) => void) => () => void;
  /** Stores what has been emitted so far. While the database is down, that stays for next time. */
  readonly flush: () => Promise<void>;
}

export function createEvents(db: Db, bus: Bus, logger: Logger): Events {
  let unstored: SocketEvent[] = [];
  let storing = Promise.resolve();

  async function storeBatch(): Promise<void> {
    const batch = unstored.splice(0);
    try {
      if (batch.length > 0) await storeEvents(db, batch);
    } catch (error) {
      if (isDatabaseDown(error)) unstored = batch.concat(unstored);
      else logger.error(`${batch.length} events could not be stored`, error);
    }
  }
  const flush = (): Promise<void> => (storing = storing.then(storeBatch));

  return {
    flush,
    subscribe: (listener) => bus.subscribe(TOPIC, (event) => listener(event as SocketEvent)),
    emit(name, workspace_id, payload) {
      const event = { event: name, workspace_id, timestamp: new Date().toISOString(), payload };
      bus.publish(TOPIC, event);
      if (LIVE_ONLY.has(name)) return;
      unstored.push(event);
      void flush();
    },
  };
}
