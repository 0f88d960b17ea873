import type { Base } from '../../base/services.js';
import type { ActivityLog } from '../activity/log.js';
import type { TaskStore } from '../tasks/store.js';
import type { LoopLimit } from './loop-limit.js';

export interface DeliveryDeps extends Base<
  'db' | 'events' | 'cluster' | 'jobs' | 'urlGuard' | 'stopping' | 'every'
> {
  readonly activity: ActivityLog;
  readonly taskStore: TaskStore;
  readonly loops: LoopLimit;
}
