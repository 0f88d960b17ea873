import type { Base } from '../../base/services.js';
import type { ActivityLog } from '../activity/log.js';
import type { MessageRouter } from '../delivery/message-router.js';
import type { TaskStore } from '../tasks/store.js';

export interface DelegationDeps extends Base<'db'> {
  readonly activity: ActivityLog;
  readonly router: MessageRouter;
  readonly taskStore: TaskStore;
}
