import { setTimeout as sleep } from 'node:timers/promises';
import { HttpError, isDatabaseDown } from '@ligand/server-kit';
import type { Db } from '../../base/database/tables.js';
import { textAt } from './adapter.js';
import type { ChannelDeps } from './deps.js';
import { receive } from './receive.js';
import { findChannels, noteError, openReadable, type OpenChannel } from './store.js';
import { getUpdates, messageInUpdate, withChatsIn } from './telegram.js';

const HOLD_SECS = 25;
const SHORTEST_IDLE_ROUND_MS = 1000;
const LONGEST_PAUSE_SECS = 60;

/**
 * Fetches one bot's messages until the signal ends it, or no channel wants them.
 *
 * Telegram keeps an update until a call names a later offset. So the offset need not be stored: a
 * hub that starts without one gets what was never confirmed, and repeats are stored once.
 */
export async function pollBot(hub: ChannelDeps, bot: string, signal: AbortSignal): Promise<void> {
  const { db, settings, vault } = hub;
  const match = { polled_bot: bot, enabled: true };
  const channels = async (): Promise<OpenChannel[]> =>
    openReadable(vault, await findChannels(db, match));
  const pause = (ms: number): Promise<unknown> => sleep(ms, null, { signal }).catch(() => null);
  const hasEnded = (): boolean => signal.aborted;
  let offset: number | undefined;
  let failures = 0;

  while (!hasEnded()) {
    try {
      const config = (await channels())[0]?.config;
      if (!config) return;
      const startedAt = performance.now();
      const updates = await getUpdates(
        { settings, config, signal },
        failures ? 0 : HOLD_SECS,
        offset,
      );
      // Ids may start again lower after a quiet week, so a confirmed offset is dropped.
      offset = undefined;
      if (failures > 0) await noteError(db, match, null);
      if (updates.length > 0) {
        const listening = await channels();
        if (listening.length === 0) return;
        await rememberChats(db, bot, updates);
        for (const update of updates) {
          const message = messageInUpdate(update);
          if (message) await receive(hub, listening, message);
          offset = Number(textAt(update, 'update_id')) + 1;
        }
      } else {
        await pause(Math.max(startedAt + SHORTEST_IDLE_ROUND_MS - performance.now(), 0));
      }
      failures = 0;
    } catch (error) {
      if (hasEnded()) return;
      const refusal = error instanceof HttpError ? error : undefined;
      if (refusal) await noteError(db, match, refusal.message);
      else if (!isDatabaseDown(error)) hub.logger.error('Polling Telegram failed', error);
      const backOff = Math.min(2 ** failures++, LONGEST_PAUSE_SECS);
      await pause((refusal?.retryAfterSeconds ?? backOff) * 1000);
    }
  }
}

async function rememberChats(db: Db, bot: string, updates: unknown[]): Promise<void> {
  const known = await db
    .selectFrom('channel_bots')
    .select('seen_chats')
    .where('fingerprint', '=', bot)
    .executeTakeFirst();
  await db
    .updateTable('channel_bots')
    .set({ seen_chats: JSON.stringify(withChatsIn(updates, known?.seen_chats)) })
    .where('fingerprint', '=', bot)
    .execute();
}
