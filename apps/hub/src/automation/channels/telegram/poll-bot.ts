import { pause } from '@ligand/std/time';
import { textAt } from '../adapter.js';
import type { Listen } from '../inbound/listen.js';
import { getUpdates } from './api.js';
import { readUpdate } from './read-update.js';

const HOLD_SECS = 25;
const SHORTEST_IDLE_ROUND_MS = 1000;

/**
 * Fetches a bot's updates until a call fails.
 *
 * Telegram keeps an update until a call names a later offset. So the offset need not be stored: a
 * hub that starts without one gets what was never confirmed, and repeats are stored once.
 */
export const pollBot: Listen = async (connection, listener) => {
  let offset: number | undefined;
  // The first call is not held, so that an earlier error is soon known to be over.
  for (let holdSecs = 0; ; holdSecs = HOLD_SECS) {
    const startedAt = performance.now();
    const updates = await getUpdates(connection, holdSecs, offset);
    // Ids may start again lower after a quiet week, so a confirmed offset is dropped.
    offset = undefined;
    await listener.connected();
    for (const update of updates) {
      await listener.receive(readUpdate(update));
      offset = Number(textAt(update, 'update_id')) + 1;
    }
    if (updates.length === 0 && holdSecs > 0)
      await pause(
        Math.max(startedAt + SHORTEST_IDLE_ROUND_MS - performance.now(), 0),
        connection.signal,
      );
  }
};
