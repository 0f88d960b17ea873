import * as z from 'zod';
import { openEnum, openObject } from './open.js';
import { opaqueObject, timestamp } from './scalars.js';

export const channelType = z.enum(['discord', 'lark', 'slack', 'telegram']);

/** A link between a workspace and a chat on another service. */
export const channel = openObject({
  id: z.string(),
  workspace_id: z.string(),
  channel_type: openEnum(channelType.options),
  config: opaqueObject.describe('`bot_token` is masked. Molecule shows the other secrets.'),
  author: openEnum(['admin', 'agent'])
    .optional()
    .describe('Who set it up, and so whom its messages come from. Hub only.'),
  enabled: z.boolean(),
  allowed_users: z.array(z.string()).nullable(),
  message_count: z.int(),
  created_at: timestamp,
  updated_at: timestamp,
  last_message_at: timestamp.optional(),
  last_error: z.string().optional().describe('Why listening or an answer last failed. Hub only.'),
  last_ignored: z
    .string()
    .optional()
    .describe('Whose message last reached no agent, and why. Hub only.'),
}).meta({ id: 'Channel' });

/** A chat service, with the settings that it asks for. */
export const channelAdapter = openObject({
  type: openEnum(channelType.options),
  display_name: z.string(),
  config_schema: z.array(
    openObject({
      key: z.string(),
      label: z.string(),
      type: openEnum(['text', 'password']),
      required: z.boolean(),
      sensitive: z.boolean(),
      placeholder: z.string().optional(),
      help: z.string().optional(),
    }),
  ),
}).meta({ id: 'ChannelAdapter' });

export type Channel = z.output<typeof channel>;
export type ChannelType = z.output<typeof channelType>;
