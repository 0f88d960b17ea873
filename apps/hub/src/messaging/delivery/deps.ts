import type { Base } from '../../base/services.js';
import type { ActivityLog } from '../activity/log.js';

export interface DeliveryDeps extends Base<
  'db' | 'events' | 'cluster' | 'jobs' | 'urlGuard' | 'stopping' | 'every'
> {
  readonly activity: ActivityLog;
}
