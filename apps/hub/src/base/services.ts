import type { Jobs } from '@ligand/server-kit';
import type { Chores } from './chores.js';
import type { Bus } from './cluster/bus.js';
import type { Cluster } from './cluster/join.js';
import type { Db } from './database/tables.js';
import type { Events } from './events/events.js';
import type { Logger } from './logger.js';
import type { Metrics } from './metrics/metrics.js';
import type { UrlGuard } from './network/url-guard.js';
import type { HubSettings } from './settings.js';

/** What the base wing offers to the others. */
export interface BaseServices extends Pick<Chores, 'every' | 'lastTicks'> {
  readonly settings: HubSettings;
  readonly db: Db;
  /** Throws the cause while the database is down or its disk is full. */
  readonly checkDatabase: (() => Promise<void>) | undefined;
  readonly jobs: Jobs;
  readonly bus: Bus;
  readonly cluster: Cluster;
  readonly events: Events;
  readonly urlGuard: UrlGuard;
  readonly metrics: Metrics;
  readonly logger: Logger;
  /** Aborted when the hub starts to shut down. Held requests answer at once. */
  readonly stopping: AbortSignal;
}

/** The base services that a part needs, as in `Base<'db' | 'events'>`. */
export type Base<Name extends keyof BaseServices> = Pick<BaseServices, Name>;
