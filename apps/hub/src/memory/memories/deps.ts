import type { Base } from '../../base/services.js';
import type { ActivityLog } from '../../messaging/activity/log.js';
import type { WorkspaceHooks } from '../../team/workspaces/hooks.js';

export interface MemoryDeps extends Base<
  'db' | 'settings' | 'cluster' | 'logger' | 'stopping' | 'every'
> {
  readonly workspaceHooks: WorkspaceHooks;
  readonly activity: ActivityLog;
}
