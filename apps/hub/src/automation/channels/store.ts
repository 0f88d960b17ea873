import { badRequest, conflict, HttpError, notFound } from '@ligand/server-kit';
import { cutToBytes } from '@ligand/std/text';
import { sql } from 'kysely';
import type { Db } from '../../base/database/tables.js';
import { authorOf, guardWrite, type Actor, type Items } from '../../team/access/protections.js';
import type { Place } from '../../team/secrets/cipher.js';
import type { Vault } from '../../team/secrets/vault.js';
import { noSuchWorkspace } from '../../team/workspaces/store.js';
import {
  checkConfig,
  fingerprintOf,
  isServed,
  notServed,
  type ChannelConfig,
  type ServedType,
} from './config.js';
import type { ChannelRow } from './tables.js';

/** A channel as a request or a template describes it. */
export interface NewChannel {
  channel_type: string;
  config?: Record<string, unknown> | null;
  allowed_users?: readonly (string | number)[] | null;
  enabled?: boolean;
}

/** A stored channel with its secrets in clear. */
export type OpenChannel = ChannelRow & { readonly config: ChannelConfig };

const MOST_ALLOWED_USERS = 1000;
const EXCERPT_BYTES = 2000;

export const excerptOf = (text: string): string => cutToBytes(text, EXCERPT_BYTES, '…');

export const channelDisabled = (): HttpError =>
  conflict('The channel is disabled.', 'Set enabled to true.');

/** Refuses with 400 a channel that could not be created. It reads and writes nothing. */
export function validateChannel(channel: NewChannel): { type: ServedType; config: ChannelConfig } {
  const type = channel.channel_type;
  if (!isServed(type)) throw badRequest(...notServed(type));
  checkAllowlist(channel.allowed_users);
  return { type, config: checkConfig(type, channel.config ?? {}) };
}

/** Validates and stores a channel. A refusal leaves the transaction usable. */
export async function createChannel(
  trx: Db,
  vault: Vault,
  actor: Actor,
  workspaceId: string,
  channel: NewChannel,
): Promise<ChannelRow> {
  const { type, config } = validateChannel(channel);
  await trx
    .selectFrom('workspaces')
    .select('id')
    .where('id', '=', workspaceId)
    .where('status', '<>', 'removed')
    .forKeyShare()
    .executeTakeFirstOrThrow(noSuchWorkspace);
  const owner = { workspace_id: workspaceId, channel_type: type };
  const row = await trx
    .insertInto('channels')
    .values({
      ...owner,
      author: authorOf(actor),
      enabled: channel.enabled ?? true,
      allowed_users: JSON.stringify(checkAllowlist(channel.allowed_users)),
      ...(await configColumns(trx, vault, owner, config)),
    })
    .onConflict((clash) => clash.columns(['workspace_id', 'channel_type']).doNothing())
    .returningAll()
    .executeTakeFirstOrThrow(() =>
      conflict(`The workspace has a ${type} channel already.`, 'Change that one, or delete it.'),
    );
  await guardWrite(trx, actor, channelItem(workspaceId, row.id));
  return row;
}

export const channelItem = (workspaceId: string, id: string): Items => ({
  workspaceId,
  kind: 'channel',
  names: [id],
});

type Owner = Pick<ChannelRow, 'workspace_id' | 'channel_type'>;

const placeOf = (owner: Owner): Place => [
  'channel',
  owner.workspace_id.toLowerCase(),
  owner.channel_type,
];

export async function configColumns(
  trx: Db,
  vault: Vault,
  owner: Owner,
  config: ChannelConfig,
): Promise<Pick<ChannelRow, 'sealed_config' | 'polled_bot'>> {
  const polledToken =
    owner.channel_type === 'slack' ? config.app_token : !config.webhook_secret && config.bot_token;
  return {
    sealed_config: await vault.seal(trx, JSON.stringify(config), placeOf(owner)),
    polled_bot: polledToken ? fingerprintOf(polledToken) : null,
  };
}

export function checkAllowlist(given: NewChannel['allowed_users']): string[] {
  const ids = (given ?? []).map((id) => String(id).trim());
  if (ids.length > MOST_ALLOWED_USERS) {
    throw badRequest(
      `allowed_users has over ${MOST_ALLOWED_USERS} ids.`,
      'Allow a chat by its id.',
    );
  }
  // Dropping a blank could empty the list, which would let everyone in.
  if (ids.some((id) => !/^-?\w{1,40}$/.test(id))) {
    throw badRequest(
      'allowed_users has an entry that is not an id.',
      'List user or chat ids, and not @names, which can change hands.',
    );
  }
  return ids;
}

export function openChannel(vault: Vault, row: ChannelRow): OpenChannel {
  return {
    ...row,
    config: JSON.parse(vault.open(row.sealed_config, placeOf(row))) as ChannelConfig,
  };
}

/** The channels of workspaces that have not been removed, oldest first. */
export function findChannels(db: Db, match: Partial<ChannelRow>): Promise<ChannelRow[]> {
  return db
    .selectFrom('channels')
    .selectAll()
    .where((eb) => eb.and(match))
    .where('workspace_id', 'in', (eb) =>
      eb.selectFrom('workspaces').select('id').where('status', '<>', 'removed'),
    )
    .orderBy('created_at')
    .orderBy('id')
    .execute();
}

/** One of a workspace's own channels, or a 404. */
export async function ownChannel(db: Db, workspaceId: string, id: string): Promise<ChannelRow> {
  const [channel] = await findChannels(db, { id, workspace_id: workspaceId });
  if (channel) return channel;
  throw notFound('The workspace has no such channel.', 'List its channels to see their ids.');
}

/** Leaves out a channel that cannot be opened, so that it does not silence the others. */
export function openReadable(vault: Vault, rows: ChannelRow[]): OpenChannel[] {
  return rows.flatMap((row) => {
    try {
      return [openChannel(vault, row)];
    } catch (error) {
      if (error instanceof HttpError) return [];
      throw error;
    }
  });
}

/** Counts a message in either direction, and says whether the channel still exists. */
export async function countMessage(db: Db, id: string): Promise<boolean> {
  const counted = await db
    .updateTable('channels')
    .set({ message_count: sql`message_count + 1`, last_message_at: sql`now()` })
    .where('id', '=', id)
    .returning('id')
    .execute();
  return counted.length > 0;
}

/** Records why the hub's own work for some channels fails, or null once it succeeds. */
export async function noteError(
  db: Db,
  match: Partial<ChannelRow>,
  error: string | null,
): Promise<void> {
  await db
    .updateTable('channels')
    .set({ last_error: error })
    .where((eb) => eb.and(match))
    .where('last_error', 'is distinct from', error)
    .execute();
}

/** Records the last message that some channels passed over, and why. */
export async function noteIgnored(
  db: Db,
  channels: readonly ChannelRow[],
  last_ignored: string,
): Promise<void> {
  for (const { id } of channels.filter((channel) => channel.last_ignored !== last_ignored))
    await db.updateTable('channels').set({ last_ignored }).where('id', '=', id).execute();
}
