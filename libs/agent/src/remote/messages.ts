import type { Inbox, InboxMessage } from '@ligand/contracts';
import { replyToMessage, sendMessageToUser } from '@ligand/contracts/internal/delegation';
import { callTool } from '@ligand/contracts/tools';
import type { ActingOptions, Core } from './core.js';

export interface SendToUserOptions extends ActingOptions {
  /** Absolute paths of files to upload with it. */
  attachments?: readonly string[];
}

/** Writing to the user, and answering. */
export interface MessageMethods {
  /** Answers a message's sender, then pops it. Nothing is sent for one that wants no reply. */
  reply(message: InboxMessage, text: string, options?: { signal?: AbortSignal }): Promise<void>;
  sendToUser(text: string, options?: SendToUserOptions): Promise<void>;
}

export function messageMethods(core: Core): MessageMethods {
  return {
    reply: async (message, text, options) =>
      sendReply(core, message, text, core.actor(options).signal),
    async sendToUser(message, options = {}) {
      const { self, signal } = core.actor(options);
      const input = { message, attachments: options.attachments, workspace_id: self.id };
      await callTool(sendMessageToUser, core.toolContext(signal), input);
    },
  };
}

/** Works for a message that is not in the inbox too: one that was pushed, or popped already. */
export async function sendReply(
  core: Core,
  message: InboxMessage,
  text: string,
  signal: AbortSignal | undefined,
  needs_input = false,
): Promise<void> {
  const inbox: Inbox = {
    peek: () => Promise.resolve([message]),
    get: () => Promise.resolve(message),
    wait: () => Promise.resolve(message),
    pop: async (id) => (await core.inbox?.pop(id)) ?? false,
  };
  const input = { activity_id: message.activity_id, text, needs_input };
  await callTool(replyToMessage, { ...core.toolContext(signal), inbox }, input);
}
