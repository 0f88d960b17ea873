import { randomInt } from 'node:crypto';
import type { Database } from '@ligand/server-kit';
import type { Logger } from '../logger.js';
import { LocalBus, type Bus } from './bus.js';
import { Link } from './link.js';

/** This hub's place among those that share its database. */
export interface Cluster {
  /** New at each start. */
  readonly id: number;
  readonly bus: Bus;
  /** Sends what is still unsent, then tells the others that nothing is missing. */
  leave(): Promise<void>;
}

export async function joinCluster(
  { openSession }: Pick<Database<unknown>, 'openSession'>,
  logger: Logger,
): Promise<Cluster> {
  const id = randomInt(1, 2 ** 31);
  if (!openSession) return { id, bus: new LocalBus(logger), leave: () => Promise.resolve() };
  const link = new Link(id, openSession, logger);
  await link.start();
  return link;
}
