import type { Base } from '../../base/services.js';
import type { ActivityLog } from '../activity/log.js';
import type { TaskStore } from './store.js';

export interface TaskDeps extends Base<'db' | 'events' | 'cluster' | 'stopping' | 'every'> {
  readonly activity: ActivityLog;
  readonly taskStore: TaskStore;
}
