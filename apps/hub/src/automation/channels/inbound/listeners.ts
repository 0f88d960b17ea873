import { randomUUID } from 'node:crypto';
import { isDatabaseDown } from '@ligand/server-kit';
import { sql } from 'kysely';
import type { Db } from '../../../base/database/tables.js';
import type { ChannelDeps } from '../deps.js';
import { listenOnSocket } from '../slack/socket-mode.js';
import { pollBot } from '../telegram/poll-bot.js';
import { keepListening } from './listen.js';
import { Receiver } from './receive.js';

/** Published when a channel has changed, so that listening follows at once. */
export const CHANNELS_CHANGED = 'channels-changed';

const REVIEW_EVERY_MS = 10_000;
const LEASE_SECS = 30;
/** A hub that cannot renew a lease stops before another may take it. */
const STOP_AFTER_MS = 25_000;

interface Listening {
  readonly ending: AbortController;
  readonly deadline: NodeJS.Timeout;
  readonly ended: Promise<void>;
}

const ways = { slack: listenOnSocket, telegram: pollBot };

/** Listens for each bot that has no webhook, from one hub at a time. Gives the way to stop. */
export function startListening(hub: ChannelDeps): () => Promise<void> {
  const { db, bus, stopping, logger } = hub;
  const receiver = new Receiver(hub);
  const holder = randomUUID();
  const listening = new Map<string, Listening>();
  const report = (error: unknown): void => {
    if (!isDatabaseDown(error)) logger.error('Listening to a chat service failed', error);
  };

  function start(bot: string): void {
    const ending = new AbortController();
    const deadline = setTimeout(() => ending.abort(), STOP_AFTER_MS);
    const ended = keepListening(hub, { fingerprint: bot, receiver, ways }, ending.signal)
      .catch(report)
      .finally(() => {
        ending.abort();
        clearTimeout(deadline);
        listening.delete(bot);
      });
    listening.set(bot, { ending, deadline, ended });
  }

  async function keepOnly(bots: string[]): Promise<void> {
    for (const [bot, { ending, deadline, ended }] of listening) {
      if (bots.includes(bot)) {
        deadline.refresh();
        continue;
      }
      ending.abort();
      await ended;
    }
    for (const bot of bots) if (!listening.has(bot)) start(bot);
  }

  let reviewed = Promise.resolve();
  let isWaiting = false;
  function review(): Promise<void> {
    if (isWaiting) return reviewed;
    isWaiting = true;
    reviewed = reviewed
      .then(async () => {
        isWaiting = false;
        if (!stopping.aborted) await keepOnly(await leaseBots(db, holder));
      })
      .catch(report);
    return reviewed;
  }

  void review();
  hub.every(REVIEW_EVERY_MS, 'review polled bots', review);
  bus.subscribe(CHANNELS_CHANGED, () => void review());

  return async () => {
    await reviewed;
    const wasListening = listening.size > 0;
    await keepOnly([]);
    const release = db.updateTable('channel_bots').set({ held_until: sql`now()` });
    await release.where('holder', '=', holder).execute().catch(report);
    if (wasListening) bus.publish(CHANNELS_CHANGED, null);
  };
}

/** Takes or renews the lease of every wanted bot that no other hub holds, and forgets the rest. */
async function leaseBots(db: Db, holder: string): Promise<string[]> {
  const { rows } = await sql<{ fingerprint: string }>`
    with wanted as (
      select distinct polled_bot from channels
      join workspaces on workspaces.id = workspace_id
      where polled_bot is not null and enabled and status <> 'removed'
    ), forgotten as (
      delete from channel_bots where fingerprint not in (select polled_bot from wanted)
    )
    insert into channel_bots (fingerprint, holder, held_until)
    select polled_bot, ${holder}::uuid, now() + make_interval(secs => ${LEASE_SECS})
    from wanted order by polled_bot
    on conflict (fingerprint) do update set holder = excluded.holder, held_until = excluded.held_until
    where channel_bots.holder = excluded.holder or channel_bots.held_until <= now()
    returning fingerprint`.execute(db);
  return rows.map(({ fingerprint }) => fingerprint);
}
