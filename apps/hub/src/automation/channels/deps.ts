import type { Base } from '../../base/services.js';
import type { ActivityLog } from '../../messaging/activity/log.js';
import type { MessageRouter } from '../../messaging/delivery/message-router.js';
import type { Vault } from '../../team/secrets/vault.js';

export interface ChannelDeps extends Base<
  'db' | 'settings' | 'events' | 'bus' | 'jobs' | 'logger' | 'stopping' | 'every'
> {
  readonly vault: Vault;
  readonly activity: ActivityLog;
  readonly router: MessageRouter;
}

/** Replies are subscribed to before the router starts, so that none of its answers is missed. */
export type ReplyDeps = Omit<ChannelDeps, 'router'>;
