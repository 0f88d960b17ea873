import type { Base } from '../../base/services.js';
import type { LoopLimit } from '../delivery/loop-limit.js';
import type { TaskStore } from '../tasks/store.js';
import type { ActivityLog } from './log.js';

export interface ActivityDeps extends Base<
  'db' | 'settings' | 'events' | 'cluster' | 'stopping' | 'every'
> {
  readonly activity: ActivityLog;
  readonly taskStore: TaskStore;
  readonly loops: LoopLimit;
}
