import type { Change } from '../../base/change.js';
import { Hook } from '../../base/hook.js';
import type { NewWorkspace } from './create.js';

/** What other parts may subscribe to. Each runs in the change's transaction, with the tree locked. */
export class WorkspaceHooks {
  /** A request made a workspace, and its row is there. */
  readonly created = new Hook<{ change: Change; id: string; fields: NewWorkspace }>();
  /** A workspace and all below it are about to be removed. With `purge`, their rows go too. */
  readonly removing = new Hook<{ change: Change; id: string; purge: boolean }>();
  /** A workspace is being restarted. `task` is what its agent last said that it was doing. */
  readonly restarting = new Hook<{ change: Change; id: string; task: string }>();
}
