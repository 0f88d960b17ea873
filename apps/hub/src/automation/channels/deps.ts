import type { Base } from '../../base/services.js';
import type { ActivityLog } from '../../messaging/activity/log.js';
import type { ApprovalHooks } from '../../messaging/approvals/hooks.js';
import type { MessageRouter } from '../../messaging/delivery/message-router.js';
import type { Vault } from '../../team/secrets/vault.js';
import type { Outbox } from './outbound/outgoing.js';

/** Replies are subscribed to before the router starts, so that none of its answers is missed. */
export interface ReplyDeps extends Base<
  'db' | 'settings' | 'events' | 'bus' | 'jobs' | 'logger' | 'stopping' | 'every'
> {
  readonly vault: Vault;
  readonly activity: ActivityLog;
  readonly approvalHooks: ApprovalHooks;
}

export interface ChannelDeps extends ReplyDeps {
  readonly router: MessageRouter;
  readonly chatOutbox: Outbox;
}
