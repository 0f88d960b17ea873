import type { WorkspaceHooks } from '../../team/workspaces/hooks.js';
import type { ActivityLog } from '../activity/log.js';
import type { MessageRouter } from '../delivery/message-router.js';
import { postNotice } from './post-notice.js';

interface Deps {
  readonly workspaceHooks: WorkspaceHooks;
  readonly activity: ActivityLog;
  readonly router: MessageRouter;
}

/** The message is stored with the restart, so a runner that was away still acts on it. */
export function announceRestarts({ workspaceHooks, activity, router }: Deps): void {
  workspaceHooks.restarting.subscribe(({ change, id, task }) =>
    postNotice(router, activity.within(change), id, {
      kind: 'restart_context',
      restart_context: true,
      layer: 1,
      text: [
        `You were restarted at ${new Date().toISOString()}.`,
        ...(task ? [`You had been working on: ${task}`] : []),
        'Your files, settings and secrets may have changed. This message needs no reply.',
      ].join('\n'),
    }),
  );
}
