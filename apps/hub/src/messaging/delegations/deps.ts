import type { Base } from '../../base/services.js';
import type { WorkspaceHooks } from '../../team/workspaces/hooks.js';
import type { ActivityLog } from '../activity/log.js';
import type { MessageRouter } from '../delivery/message-router.js';

export interface DelegationDeps extends Base<'db' | 'events'> {
  readonly workspaceHooks: WorkspaceHooks;
  readonly activity: ActivityLog;
  readonly router: MessageRouter;
}
