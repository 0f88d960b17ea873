import type { Base } from '../../base/services.js';
import type { ActivityLog } from '../../messaging/activity/log.js';
import type { MessageRouter } from '../../messaging/delivery/message-router.js';

export interface ScheduleDeps extends Base<
  'db' | 'settings' | 'events' | 'logger' | 'stopping' | 'every'
> {
  readonly activity: ActivityLog;
  readonly router: MessageRouter;
}
