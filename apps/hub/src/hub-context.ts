import type { PlatformContract } from '@ligand/contracts';
import type { Handlers, Jobs } from '@ligand/server-kit';
import type { Courier } from './a2a/courier.js';
import type { Caller } from './access/caller.js';
import type { ActivityLog } from './activity/log.js';
import type { ChatReplies } from './channels/replies.js';
import type { Bus } from './cluster/bus.js';
import type { Cluster } from './cluster/join.js';
import type { Db } from './database/tables.js';
import type { Events } from './events/events.js';
import type { Logger } from './logger.js';
import type { MemoryPerimeter } from './memories/perimeter.js';
import type { Metrics } from './metrics/metrics.js';
import type { UrlGuard } from './network/url-guard.js';
import type { Vault } from './secrets/vault.js';
import type { HubSettings } from './settings.js';

/** What the parts of a running hub share. */
export interface HubContext {
  readonly settings: HubSettings;
  readonly db: Db;
  readonly jobs: Jobs;
  readonly bus: Bus;
  readonly cluster: Cluster;
  readonly activity: ActivityLog;
  readonly events: Events;
  readonly courier: Courier;
  readonly chatReplies: ChatReplies;
  readonly memory: MemoryPerimeter;
  readonly urlGuard: UrlGuard;
  readonly vault: Vault;
  readonly metrics: Metrics;
  readonly logger: Logger;
  /** Aborted when the hub starts to shut down. Held requests answer at once. */
  readonly stopping: AbortSignal;
  /** Runs a chore again and again until the hub stops. A failure is logged. */
  readonly every: (intervalMs: number, name: string, chore: () => Promise<unknown>) => void;
  /** When each chore last succeeded, or else was set up, in Unix milliseconds. */
  readonly lastTicks: ReadonlyMap<string, number>;
}

/** What there is before the courier and the memory start. */
export type HubCore = Omit<HubContext, 'courier' | 'chatReplies' | 'memory'>;

/** The hub's handlers for one resource of the contract. */
export type HandlersOf<Group extends keyof PlatformContract> = Handlers<
  PlatformContract[Group],
  Caller
>;
