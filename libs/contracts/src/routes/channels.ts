import * as z from 'zod';
import { defineGroup, defineRoute, noBody } from '../route/define-route.js';
import { channel, channelAdapter, channelType } from '../wire/channel.js';
import { errorBody } from '../wire/error-body.js';
import { acknowledgement, openObject } from '../wire/open.js';
import { opaqueObject, requiredText, uuid, workspaceParams } from '../wire/scalars.js';

const channelParams = workspaceParams.extend({ channelId: uuid });

const channelSettings = z.object({
  config: opaqueObject.describe(
    "The keys of the type's `config_schema`, and `chat_id`. On the hub, `notify: true` also posts the agent's reports there, and `approvers` lists who may decide approvals.",
  ),
  allowed_users: z.array(z.string()).optional().describe('User or chat ids. Empty allows all.'),
  enabled: z.boolean().optional(),
});

const aliases = { type: 'channel_type' };

export const channelRoutes = defineGroup(() => ({
  adapters: defineRoute(
    {
      method: 'GET',
      path: '/channels/adapters',
      summary: 'List the chat services that a channel can use',
      responses: { 200: z.array(channelAdapter) },
    },
    { auth: 'none' },
  ),

  list: defineRoute(
    {
      method: 'GET',
      path: '/workspaces/:id/channels',
      summary: "List a workspace's channels, oldest first",
      pathParams: workspaceParams,
      responses: { 200: z.array(channel) },
    },
    { auth: 'workspace' },
  ),

  create: defineRoute(
    {
      method: 'POST',
      path: '/workspaces/:id/channels',
      summary: 'Connect a workspace to a chat',
      description: 'A workspace has one channel of each type.',
      pathParams: workspaceParams,
      body: channelSettings.extend({ channel_type: channelType }),
      responses: {
        201: channel.pick({ id: true, channel_type: true, enabled: true }),
        409: errorBody,
      },
    },
    { auth: 'workspace', aliases },
  ),

  update: defineRoute(
    {
      method: 'PATCH',
      path: '/workspaces/:id/channels/:channelId',
      summary: 'Change a channel',
      description:
        '`config` is replaced whole. On the hub, a secret that is sent back masked is kept.',
      pathParams: channelParams,
      body: channelSettings.partial(),
      responses: { 200: acknowledgement('updated'), 404: errorBody },
    },
    { auth: 'workspace', safeToRepeat: true, destructive: true },
  ),

  remove: defineRoute(
    {
      method: 'DELETE',
      path: '/workspaces/:id/channels/:channelId',
      summary: 'Delete a channel',
      pathParams: channelParams,
      responses: { 200: acknowledgement('deleted'), 404: errorBody },
    },
    { auth: 'workspace' },
  ),

  send: defineRoute(
    {
      method: 'POST',
      path: '/workspaces/:id/channels/:channelId/send',
      summary: "Post a message to a channel's chats",
      description:
        'Molecule answers `sent` even when the chat service refused the message. The hub answers 502.',
      pathParams: channelParams,
      body: z.object({ text: requiredText }),
      responses: {
        200: acknowledgement('sent'),
        404: errorBody,
        409: errorBody,
        429: errorBody,
        502: errorBody,
      },
    },
    { auth: 'workspace' },
  ),

  test: defineRoute(
    {
      method: 'POST',
      path: '/workspaces/:id/channels/:channelId/test',
      summary: "Post a test message to a channel's chats",
      pathParams: channelParams,
      body: noBody,
      responses: {
        200: acknowledgement('ok').extend({ message: z.string() }),
        404: errorBody,
        429: errorBody,
        502: errorBody,
      },
    },
    { auth: 'workspace' },
  ),

  discover: defineRoute(
    {
      method: 'POST',
      path: '/channels/discover',
      summary: 'Find the chats that a Telegram bot has seen',
      description:
        "This removes the bot's webhook at Telegram, unless one of the hub's channels uses it.",
      body: z.object({
        channel_type: channelType.describe('Only `telegram` can do this.'),
        bot_token: requiredText,
        workspace_id: requiredText,
      }),
      responses: {
        200: openObject({
          bot_username: z.string(),
          chats: z
            .array(openObject({ chat_id: z.string(), name: z.string(), type: z.string() }))
            .nullable(),
          can_read_all_group_messages: z.boolean(),
          privacy_warning: z.string(),
          hint: z.string(),
        }),
      },
    },
    { auth: 'admin', aliases, destructive: true },
  ),
}));
