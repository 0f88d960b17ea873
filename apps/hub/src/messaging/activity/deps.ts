import type { Base } from '../../base/services.js';
import type { ActivityLog } from './log.js';

export interface ActivityDeps extends Base<'db' | 'events' | 'cluster' | 'stopping' | 'every'> {
  readonly activity: ActivityLog;
}
