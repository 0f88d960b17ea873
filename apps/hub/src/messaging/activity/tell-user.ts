import type { PlatformContract, RouteRequest } from '@ligand/contracts';
import { reportOfReply, textParts } from '@ligand/contracts/internal/wire';
import { cutToBytes } from '@ligand/std/text';
import { takeAnswerToUser } from '../tasks/user-answers.js';
import type { ActivityDeps } from './deps.js';

type Notification = RouteRequest<PlatformContract['activity']['notify']>['body'];

export type TellUserDeps = Pick<ActivityDeps, 'activity' | 'taskStore' | 'events'>;

const SUMMARY_BYTES = 80;

/** Stores what an agent says to its user, and moves the task that it answers. */
export async function tellUser(
  { activity, taskStore, events }: TellUserDeps,
  id: string,
  { message, attachments = [], in_reply_to, task_state }: Notification,
): Promise<void> {
  const parts = attachments.map((file) => ({ kind: 'file', file }));
  const row = {
    workspace_id: id,
    activity_type: 'a2a_receive',
    method: 'notify',
    summary: `Agent message: ${cutToBytes(message, SUMMARY_BYTES, '…')}`,
    status: 'ok',
    response_body: JSON.stringify({ result: message, ...(parts.length > 0 && { parts }) }),
  };
  const appended = await activity.change(async (log) => {
    const added = await log.append(row);
    const said = { log, workspaceId: id, rowId: added?.id, text: message, files: attachments };
    if (in_reply_to) {
      const answer = { ...said, activityId: in_reply_to };
      const report = reportOfReply([...textParts(message), ...parts], task_state);
      await takeAnswerToUser(taskStore, answer, report);
      await activity.answered.run({ ...answer, state: report.state });
    } else {
      await activity.notified.run(said);
    }
    return added;
  });
  events.emit('AGENT_MESSAGE', id, {
    message,
    workspace_id: id,
    name: appended?.ownerName ?? '',
    ...(attachments.length > 0 && { attachments }),
  });
}
