import type { Base } from '../../base/services.js';
import type { Vault } from '../../team/secrets/vault.js';
import type { WorkspaceHooks } from '../../team/workspaces/hooks.js';
import type { ActivityLog } from '../activity/log.js';
import type { TaskStore } from '../tasks/store.js';

export interface A2aServerDeps extends Base<
  'db' | 'events' | 'jobs' | 'settings' | 'urlGuard' | 'stopping' | 'every'
> {
  readonly vault: Vault;
  readonly workspaceHooks: WorkspaceHooks;
  readonly activity: ActivityLog;
  readonly taskStore: TaskStore;
}
