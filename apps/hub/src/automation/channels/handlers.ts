import type { Channel, PlatformContract, RouteRequest } from '@ligand/contracts';
import { badRequest, forbidden } from '@ligand/server-kit';
import { sql } from 'kysely';
import type { Caller } from '../../team/access/caller.js';
import type { HandlersOf } from '../../team/access/handlers-of.js';
import { guardDelete, guardWrite, type Author } from '../../team/access/protections.js';
import { changeWorkspace } from '../../team/workspaces/change.js';
import { liveWorkspace } from '../../team/workspaces/store.js';
import { checkConfig, hasMask, maskConfig, services, type ChannelConfig } from './config.js';
import type { ChannelDeps } from './deps.js';
import { CHANNELS_CHANGED } from './inbound/listeners.js';
import { sendNow } from './outbound/send.js';
import {
  channelDisabled,
  channelItem,
  checkAllowlist,
  configColumns,
  createChannel,
  findChannels,
  openChannel,
  openReadable,
  ownChannel,
} from './store.js';
import type { ChannelRow } from './tables.js';
import { discoverChats } from './telegram/discover.js';

type Changes = RouteRequest<PlatformContract['channels']['update']>['body'];

const TEST_TEXT = 'This is a test from your Ligand hub. The channel works.';
const UNREADABLE = "The hub's secrets key does not open this config. Set the config again.";

const adapterList = Object.entries(services).map(([type, { name, fields }]) => ({
  type,
  display_name: name,
  config_schema: fields.map(({ key, label, required = false, sensitive = false, help }) => ({
    key,
    label,
    type: sensitive ? 'password' : 'text',
    required,
    sensitive,
    help,
  })),
}));

export function channelHandlers(hub: ChannelDeps): HandlersOf<'channels'> {
  const { db, vault, bus } = hub;
  const configOf = (row: ChannelRow): ChannelConfig | undefined =>
    openReadable(vault, [row])[0]?.config;

  return {
    adapters: () => ({ status: 200, body: adapterList }),

    async list({ params: { id } }) {
      await liveWorkspace(db, id);
      const rows = await findChannels(db, { workspace_id: id });
      return { status: 200, body: rows.map((row) => present(row, configOf(row))) };
    },

    async create({ params, body, caller }) {
      if (body.config.approvers) checkIsAdmin(caller);
      const { id, channel_type, enabled } = await db
        .transaction()
        .execute((trx) => createChannel(trx, vault, caller, params.id, body));
      bus.publish(CHANNELS_CHANGED, null);
      return { status: 201, body: { id, channel_type, enabled } };
    },

    async update({ params: { id, channelId }, body, caller }) {
      await changeWorkspace(db, id, async (trx) => {
        const row = await ownChannel(trx, id, channelId);
        await guardWrite(trx, caller, channelItem(id, row.id));
        const current = configOf(row);
        if ([body.config, current].some((each) => each?.approvers)) checkIsAdmin(caller);
        // The agent may have chosen the stored secrets, so a mask cannot stand for one here.
        const addsApprovers = body.config?.approvers && !current?.approvers;
        const config =
          body.config && checkConfig(row.channel_type, body.config, addsApprovers ? {} : current);
        await trx
          .updateTable('channels')
          .set({
            ...(config && { ...(await configColumns(trx, vault, row, config)), last_error: null }),
            allowed_users: body.allowed_users && JSON.stringify(checkAllowlist(body.allowed_users)),
            enabled: body.enabled,
            author: authorAfter(row, caller, body),
            updated_at: sql`clock_timestamp()`,
          })
          .where('id', '=', row.id)
          .execute();
      });
      bus.publish(CHANNELS_CHANGED, null);
      return { status: 200, body: { status: 'updated' } };
    },

    async remove({ params: { id, channelId }, caller }) {
      await changeWorkspace(db, id, async (trx) => {
        const row = await ownChannel(trx, id, channelId);
        await guardDelete(trx, caller, channelItem(id, row.id));
        await trx.deleteFrom('channels').where('id', '=', row.id).execute();
      });
      bus.publish(CHANNELS_CHANGED, null);
      return { status: 200, body: { status: 'deleted' } };
    },

    async send({ params: { id, channelId }, body }) {
      const row = await ownChannel(db, id, channelId);
      if (!row.enabled) throw channelDisabled();
      await sendNow(hub, openChannel(vault, row), body.text);
      return { status: 200, body: { status: 'sent' } };
    },

    async test({ params: { id, channelId } }) {
      await sendNow(hub, openChannel(vault, await ownChannel(db, id, channelId)), TEST_TEXT);
      return { status: 200, body: { status: 'ok', message: 'The test message was sent.' } };
    },

    async discover({ body: { channel_type, bot_token } }) {
      if (channel_type !== 'telegram') {
        throw badRequest(`The hub cannot discover ${channel_type} chats.`, 'Only telegram can.');
      }
      return { status: 200, body: await discoverChats(hub, bot_token) };
    },
  };
}

/** A channel becomes an admin's only with a whole config, as a mask may stand for the agent's secret. */
function authorAfter(row: ChannelRow, caller: Caller, { config, allowed_users }: Changes): Author {
  if (caller.kind !== 'admin') return config || allowed_users ? 'agent' : row.author;
  return config && !hasMask(config) ? 'admin' : row.author;
}

/** Whoever knows a channel's secrets can press its buttons in any name. */
function checkIsAdmin(caller: Caller): void {
  if (caller.kind === 'admin') return;
  throw forbidden(
    'Only an admin can set up or change a channel that has approvers.',
    'Ask an admin.',
  );
}

function present(row: ChannelRow, config: ChannelConfig | undefined): Channel {
  const { id, workspace_id, channel_type, author, enabled, allowed_users, message_count } = row;
  return {
    id,
    workspace_id,
    channel_type,
    config: maskConfig(channel_type, config ?? {}),
    author,
    enabled,
    allowed_users,
    message_count,
    created_at: row.created_at,
    updated_at: row.updated_at,
    last_message_at: row.last_message_at ?? undefined,
    last_ignored: row.last_ignored ?? undefined,
    last_error: config ? (row.last_error ?? undefined) : UNREADABLE,
  };
}
