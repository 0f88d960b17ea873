import * as z from 'zod';
import { sourceWorkspaceId, writtenText } from '../common/arguments.js';
import { actAs } from '../common/context.js';
import { ADDS } from '../common/hints.js';
import { defineTool } from '../define-tool.js';

const withoutEmptyEntries = (paths: unknown): unknown =>
  Array.isArray(paths) ? paths.filter((path) => typeof path === 'string' && path.trim()) : paths;

export const sendMessageToUser = defineTool({
  name: 'send_message_to_user',
  short:
    'Send your user a chat message at any time: progress, a question or a result. Put files in attachments, never as paths in the text.',
  whenToUse:
    'Use it to acknowledge long work, report progress or deliver a result without being asked. The user cannot open your paths, so files go in attachments, with a message that says what they are. If you have several workspaces, pass the arrival_workspace_id of the conversation as workspace_id.',
  section: 'a2a',
  input: z.object({
    message: writtenText,
    attachments: z
      .preprocess(withoutEmptyEntries, z.array(z.string()))
      .optional()
      .describe('Absolute file paths, up to 25 MiB each'),
    workspace_id: sourceWorkspaceId,
  }),
  needs: 'user',
  hints: ADDS,
  async run(context, { message, attachments: paths = [], workspace_id }) {
    const { signal } = context;
    const self = actAs(context, workspace_id);
    context.guard?.countUserMessage(self.id);
    const attachments = paths.length > 0 ? await self.upload(paths, signal) : undefined;
    const body = { message, attachments };
    await self.api.activity.notify({ params: { id: self.id }, body, signal });
    const text = `Message sent to user${attachments ? ` with ${attachments.length} attachment(s)` : ''}`;
    return { text, data: { sent: true, attachments: attachments ?? [] } };
  },
  bridge: {
    short: 'Send your user a chat message at any time: progress, a question or a result.',
    show: () => 'Message sent.',
  },
  cli: {
    command: 'send',
    summary: 'Send your user a chat message. Give files with --attach, never as paths in the text.',
    positionals: { message: '<message...>' },
    options: { attachments: '--attach <path>' },
    paths: ['attachments'],
  },
});
