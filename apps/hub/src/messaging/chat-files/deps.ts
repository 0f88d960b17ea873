import type { Base } from '../../base/services.js';
import type { ActivityLog } from '../activity/log.js';

export interface ChatFileDeps extends Base<'db' | 'settings' | 'cluster' | 'every'> {
  readonly activity: ActivityLog;
}
