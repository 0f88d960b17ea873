import { cutToBytes } from '@ligand/std/text';
import type { Db } from '../../base/database/tables.js';
import { decideApproval } from '../../messaging/approvals/decide.js';
import type { ApprovalRow } from '../../messaging/approvals/tables.js';
import { ancestorsOf } from '../../team/workspaces/tree.js';
import { adapters } from './adapters.js';
import { readApprovalButton } from './approval-buttons.js';
import { asFailure } from './call-service.js';
import { describePerson, type ButtonPress } from './chat-event.js';
import { chatsOf, idsIn, notifiedChatsOf } from './config.js';
import type { ChannelDeps, ReplyDeps } from './deps.js';
import { code, codeBlock } from './formatting/write-markdown.js';
import type { Reception } from './inbound/reception.js';
import type { Outbox } from './outbound/outgoing.js';
import { openReadable, type OpenChannel } from './store.js';

const LONGEST_DETAIL_BYTES = 6000;

/** Posts each request to the channels with approvers, of its agent and of those above it. */
export function postApprovals(hub: ReplyDeps, outbox: Outbox): void {
  hub.approvalHooks.requested.subscribe(async ({ log, approval }) => {
    const channels = await overseers(log.trx, hub, approval.workspace_id);
    if (channels.length === 0) return;
    const { name } = await log.trx
      .selectFrom('workspaces')
      .select('name')
      .where('id', '=', approval.workspace_id)
      .executeTakeFirstOrThrow();
    const request = { text: requestText(name, approval), approval_id: approval.id };
    const asked = new Set<string>();
    for (const { id: channel_id, channel_type, config } of channels) {
      const notified = notifiedChatsOf(config);
      for (const chat_id of notified.length > 0 ? notified : chatsOf(config)) {
        // Agents that share a chat and its approvers ask there once.
        const key = `${channel_type} ${chat_id} ${config.approvers}`;
        if (!asked.has(key)) await outbox.add(log, { channel_id, chat_id, ...request });
        asked.add(key);
      }
    }
  });
}

async function overseers(
  db: Db,
  { vault }: ReplyDeps,
  workspaceId: string,
): Promise<OpenChannel[]> {
  const rows = await db
    .selectFrom('channels')
    .selectAll()
    .where('enabled', '=', true)
    .where((eb) =>
      eb('workspace_id', '=', workspaceId).or('workspace_id', 'in', ancestorsOf(workspaceId)),
    )
    .orderBy('id')
    .execute();
  return openReadable(vault, rows).filter(({ config }) => config.approvers);
}

/** All that the agent wrote is shown as code, so that no markup can hide a part of it. */
function requestText(agent: string, { action, reason, command, diff }: ApprovalRow): string {
  const shown = (text: string, language?: string): string =>
    codeBlock(
      cutToBytes(text, LONGEST_DETAIL_BYTES, '\n… cut short: the console has all of it.'),
      language,
    );
  return [
    `${code(agent)} **asks for approval:**`,
    shown(action),
    reason && `Reason:\n${shown(reason)}`,
    command && `Command:\n${shown(command)}`,
    diff && `Change:\n${shown(diff, 'diff')}`,
  ]
    .filter(Boolean)
    .join('\n\n');
}

/** Decides a request by a button, if the one who pressed it is an approver for that agent. */
export async function takeDecision(
  hub: ChannelDeps,
  proven: OpenChannel[],
  press: ButtonPress,
  signal: AbortSignal,
): Promise<Reception> {
  const { db, settings } = hub;
  const { chat, sender } = press;
  const pressed = readApprovalButton(press.value);
  const [any] = proven;
  if (!pressed || !any) return { status: 'ignored' };
  const { id, decision } = pressed;
  const approval = await db
    .selectFrom('approvals')
    .select(['workspace_id', 'action'])
    .where('id', '=', id)
    .executeTakeFirst();
  const channel = (approval ? await overseers(db, hub, approval.workspace_id) : []).find(
    ({ id, config }) =>
      proven.some((each) => each.id === id) &&
      chatsOf(config).includes(chat.id) &&
      idsIn(config.approvers).includes(sender.id),
  );
  const { channel_type: type, config } = channel ?? any;
  // The decision stands even if the service cannot show it.
  const answer = (text: string, isSettled: boolean): Promise<unknown> =>
    adapters[type]
      .answerPress({ settings, config, signal }, press, text, isSettled)
      .catch(asFailure);

  if (!approval || !channel) {
    await answer(
      `You may not decide this. An admin can add your id, ${sender.id}, to approvers.`,
      false,
    );
    return { status: 'ignored' };
  }
  const decidedBy = `${describePerson(sender)} on ${type}`;
  if (
    !(await decideApproval(hub, { id, workspaceId: approval.workspace_id, decision, decidedBy }))
  ) {
    await answer('This was decided already, or has expired.', false);
    return { status: 'ignored' };
  }
  const outcome = decision === 'approved' ? 'Approved' : 'Denied';
  const text = `**${outcome}** by ${code(sender.displayName)}: ${code(cutToBytes(approval.action, 200, '…'))}`;
  await hub.activity.change((log) =>
    hub.chatOutbox.add(log, {
      channel_id: channel.id,
      chat_id: chat.id,
      thread_id: press.threadId,
      text,
    }),
  );
  await answer(`${outcome}.`, true);
  return { status: 'accepted' };
}
