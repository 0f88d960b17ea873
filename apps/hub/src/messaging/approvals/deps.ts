import type { Base } from '../../base/services.js';
import type { ActivityLog } from '../activity/log.js';
import type { MessageRouter } from '../delivery/message-router.js';
import type { ApprovalHooks } from './hooks.js';

export interface ApprovalDeps extends Base<'db' | 'every' | 'stopping'> {
  readonly activity: ActivityLog;
  readonly router: MessageRouter;
  readonly approvalHooks: ApprovalHooks;
}
