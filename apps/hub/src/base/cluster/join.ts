import { randomInt } from 'node:crypto';
import type { Database } from '@ligand/server-kit';
import type { Logger } from '../logger.js';
import { LocalBus, type Bus } from './bus.js';
import { Link } from './link.js';
import { liveHubs } from './presence.js';
import { takeTurn } from './turns.js';

/** This hub's place among those that share its database. */
export interface Cluster {
  /** New at each start. */
  readonly id: number;
  /** False on the embedded database, where there can be no other hub. */
  readonly isShared: boolean;
  readonly bus: Bus;
  /** The ids of the other hubs that are connected to the database. */
  others(): Promise<number[]>;
  /**
   * Waits until no other hub does the work of that name, and does it unless this one is stopping.
   * The turn ends with a lost connection, so the work must still be safe to repeat.
   */
  inTurn(name: string, work: () => Promise<unknown>): Promise<unknown>;
  /** Sends what is still unsent, then tells the others that nothing is missing. */
  leave(): Promise<void>;
}

const newId = (): number => randomInt(1, 2 ** 31);

export async function joinCluster(
  { openSession }: Pick<Database<unknown>, 'openSession'>,
  logger: Logger,
  stopping: AbortSignal,
): Promise<Cluster> {
  if (!openSession) return clusterOfOne(logger);
  const id = newId();
  const link = await Link.open(id, openSession, logger);
  return {
    id,
    isShared: true,
    bus: link.bus,
    others: async () => (await liveHubs(link.session)).filter((other) => other !== id),
    inTurn: (name, work) => takeTurn(link.session, name, stopping, work),
    leave: () => link.leave(),
  };
}

export function clusterOfOne(logger: Logger): Cluster {
  return {
    id: newId(),
    isShared: false,
    bus: new LocalBus(logger),
    others: () => Promise.resolve([]),
    inTurn: (_name, work) => work(),
    leave: () => Promise.resolve(),
  };
}
