import { platformContract } from '@ligand/contracts';
import * as z from 'zod';
import { fromRoute, type OperatorTool } from '../from-route.js';

const { channels } = platformContract;

/** Existing callers send the list as one text, with commas. */
const allowedUsers = {
  own: { allowed_users: channels.create.body.shape.allowed_users },
  fill: {
    allowed_users: (own: { allowed_users?: string[] }) =>
      own.allowed_users?.flatMap((text) => text.match(/[^,\s]+/g) ?? []),
  },
};

export const channelTools: readonly OperatorTool[] = [
  fromRoute('list_channel_adapters', channels.adapters),
  fromRoute('list_channels', channels.list),
  fromRoute('add_channel', channels.create, { take: ['channel_type', 'config'], ...allowedUsers }),
  fromRoute('update_channel', channels.update, { take: ['config', 'enabled'], ...allowedUsers }),
  fromRoute('remove_channel', channels.remove),
  fromRoute('send_channel_message', channels.send, { take: ['text'] }),
  fromRoute('test_channel', channels.test),
  fromRoute('discover_channel_chats', channels.discover, {
    rename: { channel_type: 'type' },
    own: {
      config: z.looseObject({}).describe('With `bot_token`.'),
      workspace_id: z
        .string()
        .optional()
        .describe('The workspace that the channel is for. Needed here or in `config`.'),
    },
    fill: {
      bot_token: ({ config }) => config.bot_token,
      workspace_id: (own) => own.workspace_id ?? own.config.workspace_id,
    },
  }),
];
