import { Hook } from '../../base/hook.js';
import type { LogChange } from '../activity/log.js';
import type { ApprovalRow } from './tables.js';

/** What other parts may subscribe to. Each runs in the change's transaction. */
export class ApprovalHooks {
  readonly requested = new Hook<{ log: LogChange; approval: ApprovalRow }>();
}
