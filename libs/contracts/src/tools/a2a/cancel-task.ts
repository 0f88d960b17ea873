import { LigandError } from '@ligand/std/errors';
import * as z from 'zod';
import { sourceWorkspaceId } from '../common/arguments.js';
import { actAs } from '../common/context.js';
import { REMOVES } from '../common/hints.js';
import { defineTool, jsonOutput } from '../define-tool.js';

export const cancelTask = defineTool({
  name: 'cancel_task',
  short: 'Stop a task that you delegated, and all work below it.',
  whenToUse:
    "Use it when you no longer need a task's answer. The peer's running turn or command is stopped, as are the tasks that it delegated for this one. What it has already done is not undone. A task that has ended stays as it is.",
  section: 'a2a',
  input: z.object({
    task_id: z.string().trim().min(1, 'must not be empty'),
    source_workspace_id: sourceWorkspaceId,
  }),
  hints: REMOVES,
  permission: 'delegate',
  async run(context, { task_id, source_workspace_id }) {
    const self = actAs(context, source_workspace_id);
    if (!(await self.supports('tasks'))) {
      // Also true of a hub that is out of reach, which this reports as that.
      await self.api.health.check({ signal: context.signal });
      throw new LigandError({
        code: 'not_supported',
        message: 'This platform cannot stop a task.',
        hint: 'Ask the peer to stop with delegate_task_async, or ignore its answer.',
      });
    }
    const body = { reason: 'The task was canceled by the agent that gave it.' };
    const request = { params: { task_id }, body, signal: context.signal };
    const { task, canceled } = await self.api.tasks.cancel(request);
    return jsonOutput({ task_id: task.id, status: task.state, canceled });
  },
  cli: {
    command: 'cancel',
    positionals: { task_id: '<task_id>' },
    show: ({ status, canceled }) =>
      canceled > 0 ? `Canceled ${canceled} task(s).` : `The task was ${status} already.`,
  },
});
